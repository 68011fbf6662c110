/**
 * A variable's {@code test}: the attempt relies on the answer instead of the value, as a {@code
 * Condition} of its view.
 */
@NullMarked
package dev.entente.engine.predicate;

import org.jspecify.annotations.NullMarked;
