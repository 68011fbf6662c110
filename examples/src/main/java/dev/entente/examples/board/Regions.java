package dev.entente.examples.board;

/**
 * The areas into which pads divide a board. Routes may stack, so these alone decide whether a route
 * has a path, whatever else is laid.
 */
final class Regions {
  private static final int NONE = 0;

  private final Board board;
  private final int[] regionOf;

  Regions(Board board) {
    this.board = board;
    this.regionOf = new int[board.cellCount()];
    int[] pending = new int[board.cellCount()];
    int regions = 0;
    for (int cell = 0; cell < regionOf.length; cell++) {
      if (isUnclaimed(cell)) {
        regions++;
        flood(cell, regions, pending);
      }
    }
  }

  boolean hasPath(Route route) {
    if (board.distance(route.from(), route.to()) <= 1) {
      return true;
    }
    for (int direction = 0; direction < Board.DIRECTIONS; direction++) {
      int exit = board.neighbour(route.from(), direction);
      if (board.isOpen(exit) && borders(route.to(), regionOf[exit])) {
        return true;
      }
    }
    return false;
  }

  private boolean borders(int pad, int region) {
    for (int direction = 0; direction < Board.DIRECTIONS; direction++) {
      int entry = board.neighbour(pad, direction);
      if (board.isOpen(entry) && regionOf[entry] == region) {
        return true;
      }
    }
    return false;
  }

  private void flood(int start, int region, int[] pending) {
    int size = 0;
    regionOf[start] = region;
    pending[size++] = start;
    while (size > 0) {
      int cell = pending[--size];
      for (int direction = 0; direction < Board.DIRECTIONS; direction++) {
        int next = board.neighbour(cell, direction);
        if (isUnclaimed(next)) {
          regionOf[next] = region;
          pending[size++] = next;
        }
      }
    }
  }

  private boolean isUnclaimed(int cell) {
    return board.isOpen(cell) && regionOf[cell] == NONE;
  }
}
