/**
 * {@code Stm.snapshot}: a read-only body that runs once and holds up no writer.
 *
 * <p>A {@code Snapshot} is a {@code History}, to which commits hand their old values, and the
 * {@code Source} that its own attempt reads.
 */
@NullMarked
package dev.entente.engine.snapshot;

import org.jspecify.annotations.NullMarked;
