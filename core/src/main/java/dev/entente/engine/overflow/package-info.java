/**
 * Survives a thread that runs out of stack or memory in the middle of the engine.
 *
 * <p>Any call can overflow, so code elsewhere follows two rules. It keeps its progress in fields,
 * so that calling a clean-up again finishes it. And where a lock must be released come what may,
 * its {@code finally} block calls no method. This package covers what those rules cannot: a
 * clean-up that itself overflows becomes an {@link dev.entente.engine.overflow.Orphan} for another
 * thread to finish, and {@link dev.entente.engine.overflow.Preload} keeps class initializers, which
 * cannot be run again, away from the stack's limit.
 */
@NullMarked
package dev.entente.engine.overflow;

import org.jspecify.annotations.NullMarked;
