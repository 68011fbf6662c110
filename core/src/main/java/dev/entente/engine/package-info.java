/**
 * The transaction engine. It is exported only to the store, and nothing in it is API. {@code
 * docs/engine.md} has a picture of its packages, the algorithm, and the argument for it.
 */
@NullMarked
package dev.entente.engine;

import org.jspecify.annotations.NullMarked;
