/**
 * {@code Stm.invariant}: an {@code Observer} on whatever the condition last read checks it again,
 * as the end of each body that writes there. A {@code Recorder} finds out what that is.
 */
@NullMarked
package dev.entente.engine.invariant;

import org.jspecify.annotations.NullMarked;
