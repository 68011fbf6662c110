/**
 * {@code retry}, timeouts, and fair wake-ups. Start at {@link dev.entente.engine.waiting.Waiter}.
 *
 * <p>A waiter puts a {@code Mark} on each cell that its attempt depended on, and the commit that
 * changes one tells the mark. An {@code Availability} is a {@code Condition} whose waiters take
 * turns.
 */
@NullMarked
package dev.entente.engine.waiting;

import org.jspecify.annotations.NullMarked;
