/**
 * The stored form of keys and values.
 *
 * <p>A <em>shape</em> is the JSON form of one declared type. {@code Shapes} picks the shape of a
 * type, and {@link dev.entente.store.json.Binding} applies it to whole values. Jackson reads and
 * writes the tokens and resolves generic types, but its object mapper has no part. Stored data
 * outlives versions of Jackson and the annotations that an application keeps for other uses, so
 * neither may decide a shape. Only declared types pick shapes, so data never names a class to load.
 */
@NullMarked
package dev.entente.store.json;

import org.jspecify.annotations.NullMarked;
