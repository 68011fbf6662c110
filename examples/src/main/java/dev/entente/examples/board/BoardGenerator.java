package dev.entente.examples.board;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;

/**
 * Makes square boards of two-row chips, each joined by buses to chips nearby. Pins never touch each
 * other or the edge, so every route has a path.
 */
public final class BoardGenerator {
  private static final int SOCKET_SIDE = 30;
  private static final int PINS_PER_ROW = 8;
  private static final int PIN_PITCH = 3;
  private static final int ROW_GAP = 9;
  private static final int BUSES_PER_CHIP = 3;
  private static final int MAX_BUS_WIDTH = 4;
  private static final int MAX_BUS_REACH = 2;

  private final int chipsPerSide;
  private final int side;
  private final Random random;

  private BoardGenerator(int chipsPerSide, long seed) {
    this.chipsPerSide = chipsPerSide;
    this.side = chipsPerSide * SOCKET_SIDE;
    this.random = new Random(seed);
  }

  /** A board of {@code chipsPerSide} by {@code chipsPerSide} chips, the same for the same seed. */
  public static Board generate(int chipsPerSide, long seed) {
    int limit = Board.MAX_SIDE / SOCKET_SIDE;
    if (chipsPerSide < 2 || chipsPerSide > limit) {
      throw new IllegalArgumentException(
          "chipsPerSide must be from 2 to " + limit + ", not " + chipsPerSide);
    }
    return new BoardGenerator(chipsPerSide, seed).board();
  }

  private Board board() {
    var pads = new BitSet();
    List<int[]> chips = new ArrayList<>();
    for (int chip = 0; chip < chipsPerSide * chipsPerSide; chip++) {
      int[] pins = placePins(chip);
      chips.add(pins);
      for (int pin : pins) {
        pads.set(pin);
      }
    }
    List<Route> routes = new ArrayList<>();
    for (int bus = 0; bus < BUSES_PER_CHIP * chips.size(); bus++) {
      int chip = random.nextInt(chips.size());
      addBus(chips.get(chip), chips.get(chipNear(chip)), routes);
    }
    return new Board(side, side, pads, routes);
  }

  private int[] placePins(int chip) {
    boolean upright = random.nextBoolean();
    int firstAlong = 2 + random.nextInt(SOCKET_SIDE - PINS_PER_ROW * PIN_PITCH);
    int firstAcross = 2 + random.nextInt(SOCKET_SIDE - ROW_GAP - 4);
    int[] pins = new int[2 * PINS_PER_ROW];
    for (int pin = 0; pin < pins.length; pin++) {
      int along = firstAlong + pin % PINS_PER_ROW * PIN_PITCH;
      int across = firstAcross + pin / PINS_PER_ROW * ROW_GAP;
      int x = chip % chipsPerSide * SOCKET_SIDE + (upright ? across : along);
      int y = chip / chipsPerSide * SOCKET_SIDE + (upright ? along : across);
      pins[pin] = y * side + x;
    }
    return pins;
  }

  private int chipNear(int chip) {
    int other = chip;
    while (other == chip) {
      other = near(chip / chipsPerSide) * chipsPerSide + near(chip % chipsPerSide);
    }
    return other;
  }

  private int near(int position) {
    int first = Math.max(0, position - MAX_BUS_REACH);
    int last = Math.min(chipsPerSide - 1, position + MAX_BUS_REACH);
    return first + random.nextInt(last - first + 1);
  }

  private void addBus(int[] fromPins, int[] toPins, List<Route> routes) {
    int wires = 1 + random.nextInt(MAX_BUS_WIDTH);
    int from = random.nextInt(fromPins.length - wires + 1);
    int to = random.nextInt(toPins.length - wires + 1);
    for (int wire = 0; wire < wires; wire++) {
      routes.add(new Route(fromPins[from + wire], toPins[to + wire]));
    }
  }
}
