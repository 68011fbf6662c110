package dev.entente.examples.router;

import dev.entente.examples.board.Board;
import dev.entente.examples.board.Route;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Paths that have been checked against the rules. The check, the cost and the depth are worked out
 * from the paths alone, and trust neither the search nor the transactions.
 */
public final class Solution {
  private final Board board;
  private final List<int[]> paths;
  private final int[] depths;

  private Solution(Board board, List<int[]> paths) {
    this.board = board;
    this.paths = paths.stream().map(int[]::clone).toList();
    this.depths = new int[board.cellCount()];
  }

  /**
   * Checks that each path joins its route's ends by single steps, crossing neither a pad nor
   * itself, and that {@code grid} holds exactly these paths: no update was lost or made twice.
   */
  public static Solution check(Board board, List<int[]> paths, Grid grid)
      throws InvalidSolutionException {
    if (paths.size() != board.routes().size()) {
      throw new InvalidSolutionException(
          paths.size() + " paths for " + board.routes().size() + " routes");
    }
    var solution = new Solution(board, paths);
    for (int index = 0; index < paths.size(); index++) {
      solution.checkPath(index);
      solution.path(index).forEach(cell -> solution.depths[cell]++);
    }
    solution.checkDepths(grid);
    return solution;
  }

  public Board board() {
    return board;
  }

  /** The cells of the board's route at {@code index}, from its first end to its second. */
  public IntStream path(int index) {
    return Arrays.stream(paths.get(index));
  }

  /** The highest stack. */
  public int depth() {
    return Arrays.stream(depths).max().orElseThrow();
  }

  /** The total cost. A cell of depth d has cost 1 + 2 + ... = 2^d - 1, whatever the order. */
  public BigInteger cost() {
    return Arrays.stream(depths)
        .filter(depth -> depth > 0)
        .mapToObj(depth -> BigInteger.ONE.shiftLeft(depth).subtract(BigInteger.ONE))
        .reduce(BigInteger.ZERO, BigInteger::add);
  }

  private void checkPath(int index) throws InvalidSolutionException {
    Route route = board.routes().get(index);
    int[] path = paths.get(index);
    if (path.length == 0 || path[0] != route.from() || path[path.length - 1] != route.to()) {
      throw fault(index, "does not join its ends");
    }
    if (path(index).anyMatch(cell -> cell < 0 || cell >= board.cellCount())) {
      throw fault(index, "leaves the board");
    }
    if (path(index).distinct().count() != path.length) {
      throw fault(index, "crosses itself");
    }
    for (int step = 1; step < path.length; step++) {
      if (board.distance(path[step - 1], path[step]) != 1) {
        throw fault(index, "jumps to " + board.coordinates(path[step]));
      }
      if (step < path.length - 1 && board.isPad(path[step])) {
        throw fault(index, "crosses the pad at " + board.coordinates(path[step]));
      }
    }
  }

  private void checkDepths(Grid grid) throws InvalidSolutionException {
    for (int cell = 0; cell < depths.length; cell++) {
      if (grid.depth(cell) != depths[cell]) {
        throw new InvalidSolutionException(
            "cell "
                + board.coordinates(cell)
                + " has depth "
                + grid.depth(cell)
                + ", but the paths give it "
                + depths[cell]);
      }
    }
  }

  private static InvalidSolutionException fault(int index, String cause) {
    return new InvalidSolutionException("route " + (index + 1) + " " + cause);
  }
}
