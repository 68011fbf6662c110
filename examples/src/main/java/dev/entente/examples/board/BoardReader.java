package dev.entente.examples.board;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Reads the board format of the Lee-TM benchmark, which docs/router.md describes. */
public final class BoardReader {
  private static final Pattern INTEGER = Pattern.compile("[+-]?[0-9]+");
  private static final int MAX_QUOTED_LENGTH = 24;

  private final String file;
  private final RecordScanner records;
  private final BitSet pads = new BitSet();
  private final List<Route> routes = new ArrayList<>();
  private final List<Long> routeLines = new ArrayList<>();
  private int width;
  private int height;

  private BoardReader(String file, InputStream bytes) throws IOException {
    this.file = file;
    this.records = new RecordScanner(file, bytes);
  }

  /**
   * Reads a board on which every route has a path.
   *
   * @param warnings is told of anything in the file that is ignored
   * @throws BoardException if the board is malformed, too large or cannot be routed
   */
  public static Board read(Path file, Consumer<String> warnings)
      throws IOException, BoardException {
    try (InputStream bytes = Files.newInputStream(file)) {
      return read(file.toString(), bytes, warnings);
    }
  }

  /** Reads a board from a stream, which messages call {@code name}. */
  public static Board read(String name, InputStream bytes, Consumer<String> warnings)
      throws IOException, BoardException {
    var reader = new BoardReader(name, bytes);
    reader.readSize();
    reader.readPadsAndRoutes();
    Board board = reader.routableBoard();
    if (!reader.records.next().isEmpty()) {
      warnings.accept(name + ":" + reader.records.line() + ": ignoring everything after E");
    }
    return board;
  }

  private void readSize() throws IOException, BoardException {
    List<String> fields = records.next();
    if (fields.isEmpty()) {
      throw new BoardException(file, 1, "no records; a board starts with 'B width height'");
    }
    if (!kind(fields).equals("B")) {
      throw records.fault("a board starts with 'B width height', not " + quote(fields.get(0)));
    }
    expect(fields, "B", "width", "height");
    width = side("width", fields.get(1));
    height = side("height", fields.get(2));
  }

  private void readPadsAndRoutes() throws IOException, BoardException {
    for (List<String> fields = records.next(); !fields.isEmpty(); fields = records.next()) {
      switch (kind(fields)) {
        case "P" -> {
          expect(fields, "P", "x", "y");
          pads.set(cell(fields.get(1), fields.get(2)));
        }
        case "J" -> {
          expect(fields, "J", "x1", "y1", "x2", "y2");
          add(new Route(cell(fields.get(1), fields.get(2)), cell(fields.get(3), fields.get(4))));
        }
        case "E" -> {
          expect(fields, "E");
          return;
        }
        case "B" -> throw records.fault("a second B record; a file holds one board");
        default ->
            throw records.fault("unknown record " + quote(fields.get(0)) + "; expected P, J or E");
      }
    }
  }

  private void add(Route route) throws BoardException {
    if (routes.size() == Board.MAX_ROUTES) {
      throw records.fault("too many routes; the limit is " + Board.MAX_ROUTES);
    }
    routes.add(route);
    routeLines.add(records.line());
  }

  private Board routableBoard() throws BoardException {
    var board = new Board(width, height, pads, routes);
    var regions = new Regions(board);
    for (int index = 0; index < routes.size(); index++) {
      Route route = routes.get(index);
      if (!regions.hasPath(route)) {
        String ends = board.coordinates(route.from()) + " to " + board.coordinates(route.to());
        throw new BoardException(
            file, routeLines.get(index), "unroutable: pads block every path from " + ends);
      }
    }
    return board;
  }

  private void expect(List<String> fields, String... form) throws BoardException {
    if (fields.size() != form.length) {
      throw records.fault(
          "expected '" + String.join(" ", form) + "', not " + quote(String.join(" ", fields)));
    }
  }

  private int side(String name, String field) throws BoardException {
    int side = integer(name, field);
    if (side < 1) {
      throw records.fault(name + " " + quote(field) + " must be at least 1");
    }
    if (side > Board.MAX_SIDE) {
      throw records.fault(
          name + " " + quote(field) + " is too large; the limit is " + Board.MAX_SIDE);
    }
    return side;
  }

  private int cell(String xField, String yField) throws BoardException {
    int x = coordinate("x", xField, width);
    int y = coordinate("y", yField, height);
    return y * width + x;
  }

  private int coordinate(String name, String field, int side) throws BoardException {
    int coordinate = integer(name, field);
    if (coordinate < 0 || coordinate >= side) {
      throw records.fault(
          name + " " + quote(field) + " is outside the board; the range is 0 to " + (side - 1));
    }
    return coordinate;
  }

  /** Saturates, so that a huge number is reported as out of range like any other. */
  private int integer(String name, String field) throws BoardException {
    if (!INTEGER.matcher(field).matches()) {
      throw records.fault(name + " " + quote(field) + " is not a whole number");
    }
    return (int) new BigInteger(field).doubleValue();
  }

  private static String kind(List<String> fields) {
    return fields.get(0).toUpperCase(Locale.ROOT);
  }

  /** Shortens text from the file, and keeps its control characters off the terminal. */
  private static String quote(String text) {
    String shown =
        text.length() > MAX_QUOTED_LENGTH ? text.substring(0, MAX_QUOTED_LENGTH) + "..." : text;
    return "'" + shown.replaceAll("[\\p{C}\\p{Zl}\\p{Zp}]", "?") + "'";
  }
}
