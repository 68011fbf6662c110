package dev.entente.examples.router;

import dev.entente.examples.board.Board;
import dev.entente.examples.board.Route;
import java.math.BigInteger;
import java.util.Arrays;

/** Plain depths, and path costs worked out in the slowest and most obvious way. */
final class Reference implements Depths {
  private final Board board;
  private final int[] depths;

  Reference(Board board) {
    this.board = board;
    this.depths = new int[board.cellCount()];
  }

  @Override
  public long get(int cell) {
    return depths[cell];
  }

  @Override
  public void increment(int cell) {
    depths[cell]++;
  }

  void set(int cell, int depth) {
    depths[cell] = depth;
  }

  BigInteger cost(int... cells) {
    return Arrays.stream(cells)
        .mapToObj(cell -> BigInteger.TWO.pow(depths[cell]))
        .reduce(BigInteger.ZERO, BigInteger::add);
  }

  /** Relaxes every step until nothing changes (Bellman and Ford). */
  BigInteger cheapestCost(Route route) {
    var best = new BigInteger[depths.length];
    best[route.from()] = cost(route.from());
    boolean changed = true;
    while (changed) {
      changed = false;
      for (int cell = 0; cell < depths.length; cell++) {
        if (best[cell] != null && (cell == route.from() || !board.isPad(cell))) {
          changed |= relax(cell, best);
        }
      }
    }
    return best[route.to()];
  }

  private boolean relax(int cell, BigInteger[] best) {
    boolean changed = false;
    for (int next : new int[] {cell - 1, cell + 1, cell - board.width(), cell + board.width()}) {
      if (next >= 0 && next < depths.length && board.distance(cell, next) == 1) {
        BigInteger cost = best[cell].add(cost(next));
        if (best[next] == null || cost.compareTo(best[next]) < 0) {
          best[next] = cost;
          changed = true;
        }
      }
    }
    return changed;
  }
}
