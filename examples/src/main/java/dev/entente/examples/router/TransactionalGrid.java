package dev.entente.examples.router;

import dev.entente.Stm;
import dev.entente.TLongArray;
import dev.entente.Txn;
import java.util.function.Function;

/** A grid in Entente's memory. This class is all the synchronization that the search needs. */
public final class TransactionalGrid implements Grid {
  private final TLongArray cells;

  public TransactionalGrid(int cellCount) {
    this.cells = TLongArray.ofLength(cellCount);
  }

  @Override
  public <R> R atomically(Function<Depths, R> body) {
    return Stm.atomicallyGet(tx -> body.apply(new View(tx, cells)));
  }

  @Override
  public long depth(int cell) {
    return cells.peek(cell);
  }

  private record View(Txn tx, TLongArray cells) implements Depths {
    @Override
    public long get(int cell) {
      return cells.get(tx, cell);
    }

    @Override
    public void increment(int cell) {
      cells.add(tx, cell, 1);
    }
  }
}
