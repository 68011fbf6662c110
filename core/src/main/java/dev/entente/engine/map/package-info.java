/**
 * The inside of a hash map, and the count that every map keeps of its keys. Start at {@link
 * dev.entente.engine.map.Index}.
 *
 * <p>Keys are ordinary cells. A look-up that misses relies on a {@code Condition}, an empty cell is
 * taken away by a {@code Chore}, and a stripe of the count is {@code Replaceable}.
 */
@NullMarked
package dev.entente.engine.map;

import org.jspecify.annotations.NullMarked;
