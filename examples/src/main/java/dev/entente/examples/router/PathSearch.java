package dev.entente.examples.router;

import dev.entente.examples.board.Board;
import dev.entente.examples.board.Route;

/**
 * Finds a cheapest path by A*, in scratch arrays that belong to one thread.
 *
 * <p>Every cell costs at least 1, so the distance to the target never overestimates. The ends cost
 * the same on every path and are not read: routes that only share a pad need not conflict. Costs
 * are {@code int}s; a route with no path under {@link #COST_LIMIT} goes to {@link DeepSearch}.
 *
 * <p>A conflict may abandon a search at any read. That is harmless, because each search starts by
 * discarding all that the last one left.
 */
final class PathSearch {
  // A frontier key holds, from the top: the estimated total, the distance left, and the cell.
  // Among equal estimates the cell nearest the target is first, which keeps the read set small.
  private static final int SIDE_BITS =
      Integer.SIZE - Integer.numberOfLeadingZeros(Board.MAX_SIDE - 1);
  private static final int CELL_BITS = 2 * SIDE_BITS;
  private static final int ESTIMATE_SHIFT = CELL_BITS + SIDE_BITS + 1;
  private static final int COST_BITS = Long.SIZE - 1 - ESTIMATE_SHIFT;
  private static final int COST_LIMIT = 1 << COST_BITS;

  private final Board board;
  private final LongHeap frontier = new LongHeap();
  private final int[] costTo;
  private final int[] previous;

  /** The last search to reach each cell. The other arrays hold leftovers unless it is this one. */
  private final int[] reachedIn;

  private int search;

  PathSearch(Board board) {
    this.board = board;
    this.costTo = new int[board.cellCount()];
    this.previous = new int[board.cellCount()];
    this.reachedIn = new int[board.cellCount()];
  }

  /** The cells of a cheapest path, from the route's first end to its second. */
  int[] cheapestPath(Route route, Depths depths) {
    if (route.from() == route.to()) {
      return new int[] {route.from()};
    }
    search++;
    frontier.clear();
    reach(route.from(), route.from(), 0, route.to());
    while (!frontier.isEmpty()) {
      long key = frontier.removeSmallest();
      int cell = (int) key & ((1 << CELL_BITS) - 1);
      int remaining = board.distance(cell, route.to());
      if (remaining == 1) {
        previous[route.to()] = cell;
        return trace(route);
      }
      boolean superseded = key >>> ESTIMATE_SHIFT > costTo[cell] + remaining;
      if (!superseded) {
        expand(cell, route.to(), depths);
      }
    }
    return DeepSearch.cheapestPath(board, route, depths);
  }

  private void expand(int cell, int target, Depths depths) {
    int cost = costTo[cell];
    for (int direction = 0; direction < Board.DIRECTIONS; direction++) {
      int next = board.neighbour(cell, direction);
      if (board.isOpen(next) && improves(next, cost + 1)) {
        int nextCost = cost + (1 << Math.min(depths.get(next), COST_BITS));
        if (improves(next, nextCost)) {
          reach(next, cell, nextCost, target);
        }
      }
    }
  }

  private boolean improves(int cell, int cost) {
    return reachedIn[cell] != search || cost < costTo[cell];
  }

  private void reach(int cell, int from, int cost, int target) {
    long remaining = board.distance(cell, target);
    long estimate = cost + remaining;
    if (estimate < COST_LIMIT) {
      reachedIn[cell] = search;
      costTo[cell] = cost;
      previous[cell] = from;
      frontier.add(estimate << ESTIMATE_SHIFT | remaining << CELL_BITS | cell);
    }
  }

  private int[] trace(Route route) {
    int length = 1;
    for (int cell = route.to(); cell != route.from(); cell = previous[cell]) {
      length++;
    }
    int[] path = new int[length];
    path[length - 1] = route.to();
    for (int index = length - 1; index > 0; index--) {
      path[index - 1] = previous[path[index]];
    }
    return path;
  }
}
