/**
 * Reads that a body passes along without looking at them, behind the public {@code Deferred}.
 *
 * <p>An attempt's {@code Computations} are the kernel's {@code LateReads}, and a {@code
 * Participant} so that an undone block abandons its own.
 */
@NullMarked
package dev.entente.engine.deferred;

import org.jspecify.annotations.NullMarked;
