package dev.entente.examples.router;

import dev.entente.examples.board.Board;
import dev.entente.examples.board.Route;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Comparator;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Dijkstra's search with unbounded costs, for a route that must cross a stack too deep for {@link
 * PathSearch}. Capping such costs instead would make every deep stack look alike.
 */
final class DeepSearch {
  private record Step(int cell, BigInteger cost, @Nullable Step previous) {}

  private DeepSearch() {}

  /** The cells of a cheapest path between two different ends. */
  static int[] cheapestPath(Board board, Route route, Depths depths) {
    var frontier = new PriorityQueue<>(Comparator.comparing(Step::cost));
    frontier.add(new Step(route.from(), BigInteger.ZERO, null));
    // A cell costs the same from every side, so the first way found into it is the cheapest.
    var reached = new BitSet();
    while (!frontier.isEmpty()) {
      Step step = frontier.remove();
      for (int direction = 0; direction < Board.DIRECTIONS; direction++) {
        int next = board.neighbour(step.cell(), direction);
        if (next == route.to()) {
          return trace(new Step(next, step.cost(), step));
        }
        if (board.isOpen(next) && !reached.get(next)) {
          reached.set(next);
          BigInteger entry = BigInteger.ONE.shiftLeft(Math.toIntExact(depths.get(next)));
          frontier.add(new Step(next, step.cost().add(entry), step));
        }
      }
    }
    throw new IllegalStateException("a board was accepted although " + route + " has no path");
  }

  private static int[] trace(Step last) {
    var cells = new ArrayDeque<Integer>();
    for (Step step = last; step != null; step = step.previous()) {
      cells.addFirst(step.cell());
    }
    return cells.stream().mapToInt(Integer::intValue).toArray();
  }
}
