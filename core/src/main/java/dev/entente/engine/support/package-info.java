/**
 * Small tools that know nothing of transactions: sleeping, spinning, backing off, and {@link
 * dev.entente.engine.support.OutOfLine}, which holds the engine's trick for the JIT compiler.
 */
@NullMarked
package dev.entente.engine.support;

import org.jspecify.annotations.NullMarked;
