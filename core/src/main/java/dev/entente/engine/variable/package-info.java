/**
 * The shapes of cell: one {@code long}, one reference, a struct, and a chunk of an array. Each says
 * where its slots are stored, and nothing else. A new kind of storage goes here.
 */
@NullMarked
package dev.entente.engine.variable;

import org.jspecify.annotations.NullMarked;
