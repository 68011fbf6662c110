package dev.entente.examples.router;

import static dev.entente.examples.board.Boards.parse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.entente.examples.board.Board;
import dev.entente.examples.board.Route;
import java.util.Random;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PathSearchTest {
  private static final String BOARD =
      "B 9 7\nP 4 1\nP 4 2\nP 4 3\nP 4 4\nJ 0 0 8 6\nJ 7 1 2 3\nJ 6 5 6 3\nJ 1 6 8 0";

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 12, 30, 40, 70, 300})
  void findsTheCheapestPathAtAnyDepth(int depthBound) throws Exception {
    Board board = parse(BOARD);
    var search = new PathSearch(board);
    var depths = new Reference(board);
    var random = new Random(depthBound);
    for (int round = 0; round < 25; round++) {
      for (int cell = 0; cell < board.cellCount(); cell++) {
        depths.set(cell, random.nextInt(depthBound));
      }
      for (Route route : board.routes()) {
        assertThat(depths.cost(search.cheapestPath(route, depths)))
            .isEqualTo(depths.cheapestCost(route));
      }
    }
  }

  @Test
  void reachesTheFarCornerOfTheLargestBoard() throws Exception {
    Board board = parse("B 2048 2048\nJ 0 0 2047 2047");
    Route route = board.routes().get(0);
    assertThat(new PathSearch(board).cheapestPath(route, new Reference(board)))
        .hasSize(4095)
        .startsWith(route.from())
        .endsWith(route.to());
  }

  @Test
  void anAbandonedSearchLeavesNoTrace() throws Exception {
    Board board = parse(BOARD);
    Route route = board.routes().get(0);
    var search = new PathSearch(board);
    assertThatExceptionOfType(CancellationException.class)
        .isThrownBy(() -> search.cheapestPath(route, new ConflictOnRead(12)));

    var depths = new Reference(board);
    depths.set(1, 5);
    assertThat(search.cheapestPath(route, depths))
        .isEqualTo(new PathSearch(board).cheapestPath(route, depths));
  }

  private static final class ConflictOnRead implements Depths {
    private int readsLeft;

    ConflictOnRead(int reads) {
      this.readsLeft = reads;
    }

    @Override
    public long get(int cell) {
      if (--readsLeft == 0) {
        throw new CancellationException();
      }
      return 0;
    }

    @Override
    public void increment(int cell) {
      throw new AssertionError("a search only reads");
    }
  }
}
