/**
 * Ready-made variables for the inside of a collection or a synchronizer. They differ from {@code
 * TVar} and {@code TLong} only in that diagnostics name the object that they are part of.
 */
@NullMarked
package dev.entente.engine.parts;

import org.jspecify.annotations.NullMarked;
