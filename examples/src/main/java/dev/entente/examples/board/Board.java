package dev.entente.examples.board;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * An immutable grid with pads and the routes to lay between them. Cells are numbered row by row.
 *
 * <p>Boards come from {@link BoardReader} and {@link BoardGenerator}, which both make sure that
 * every route has a path.
 */
public final class Board {
  /** The greatest width or height. */
  public static final int MAX_SIDE = 2048;

  /** The greatest number of routes. */
  public static final int MAX_ROUTES = 100_000;

  /** The number of directions that {@link #neighbour} takes. */
  public static final int DIRECTIONS = 4;

  /** What {@link #neighbour} returns beyond the edge. */
  public static final int OFF_BOARD = -1;

  private final int width;
  private final int height;
  private final BitSet pads;
  private final List<Route> routes;

  Board(int width, int height, BitSet listedPads, List<Route> routes) {
    this.width = width;
    this.height = height;
    this.routes = List.copyOf(routes);
    this.pads = (BitSet) listedPads.clone();
    for (Route route : routes) {
      pads.set(route.from());
      pads.set(route.to());
    }
  }

  public int width() {
    return width;
  }

  public int height() {
    return height;
  }

  public int cellCount() {
    return width * height;
  }

  public List<Route> routes() {
    return routes;
  }

  /** The cells that no route may cross: the listed pads and the ends of every route. */
  public IntStream pads() {
    return pads.stream();
  }

  public boolean isPad(int cell) {
    return pads.get(cell);
  }

  /** The number of the cell in column {@code x} of row {@code y}. */
  public int cell(int x, int y) {
    return y * width + x;
  }

  public int x(int cell) {
    return cell % width;
  }

  public int y(int cell) {
    return cell / width;
  }

  /** The cell as {@code x,y}. */
  public String coordinates(int cell) {
    return x(cell) + "," + y(cell);
  }

  /** The number of steps between two cells on an empty board. */
  public int distance(int from, int to) {
    return Math.abs(x(from) - x(to)) + Math.abs(y(from) - y(to));
  }

  /** The cell to the west (0), east (1), north (2) or south (3), or {@link #OFF_BOARD}. */
  public int neighbour(int cell, int direction) {
    return switch (direction) {
      case 0 -> x(cell) > 0 ? cell - 1 : OFF_BOARD;
      case 1 -> x(cell) < width - 1 ? cell + 1 : OFF_BOARD;
      case 2 -> cell >= width ? cell - width : OFF_BOARD;
      case 3 -> cell + width < cellCount() ? cell + width : OFF_BOARD;
      default -> throw new IllegalArgumentException("no direction " + direction);
    };
  }

  /** Whether a route may pass through the cell, which may be {@link #OFF_BOARD}. */
  public boolean isOpen(int cell) {
    return cell != OFF_BOARD && !pads.get(cell);
  }
}
