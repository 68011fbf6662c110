/**
 * {@code atomicallyAsync}: takes a {@code SteppedCall} through its attempts on an executor. A
 * wake-up hands the call to the executor instead of unparking a thread, and as a {@code
 * Participant} the call settles the race between its commit and {@code cancel}.
 */
@NullMarked
package dev.entente.engine.async;

import org.jspecify.annotations.NullMarked;
