package dev.entente.engine.kernel;

import dev.entente.engine.cell.Cell;
import org.jspecify.annotations.Nullable;

/** What a commit does to one slot. Bits are boxed as a {@link Long}. */
public record CellChange(Cell cell, int slot, @Nullable Object before, @Nullable Object after) {}
