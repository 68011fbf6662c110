package dev.entente.engine.cell;

import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * Places cells in the logs' hash tables.
 *
 * <p>Cells that are made together tend to be used together, so a thread numbers them in runs, each
 * from a random start. A sweep over a million of them then moves through a table a cache line at a
 * time, and no pattern of access collides more than chance would have it, on average.
 */
public final class Hashes {
  private static final int RUN = 256;
  private static final int GOLDEN_RATIO = 0x9e3779b9;

  /**
   * How many cells the thread has made, and its last hash. An array keeps no class loader alive.
   */
  private static final ThreadLocal<int @Nullable []> STATE = new ThreadLocal<>();

  private Hashes() {}

  /** Returns the hash of a new cell. */
  static int next() {
    int[] state = STATE.get();
    if (state == null) {
      state = new int[2];
      STATE.set(state);
    }
    state[1] = state[0]++ % RUN == 0 ? ThreadLocalRandom.current().nextInt() : state[1] + 1;
    return state[1];
  }

  /** Keeps a cell's slots in a run too, away from those of the next cell. */
  public static int of(Cell cell, int slot) {
    return slot == Slots.WHOLE ? cell.hash : scatter(cell.hash) + slot;
  }

  /** Breaks up runs, which a table with linear probing cannot bear. */
  public static int scatter(int hash) {
    int product = hash * GOLDEN_RATIO;
    return product ^ (product >>> 16);
  }
}
