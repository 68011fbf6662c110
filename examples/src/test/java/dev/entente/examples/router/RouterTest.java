package dev.entente.examples.router;

import static dev.entente.examples.board.Boards.parse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.entente.Stm;
import dev.entente.TLong;
import dev.entente.examples.board.Board;
import dev.entente.examples.board.BoardReader;
import dev.entente.examples.board.Route;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RouterTest {
  @ParameterizedTest
  @CsvSource({
    "B 3 3, 0, 0",
    "B 1 1/J 0 0 0 0, 1, 1",
    "B 2 1/J 1 0 0 0, 2, 1",
    "B 3 1/J 0 0 2 0/J 0 0 2 0/J 2 0 0 0, 21, 3",
    "B 3 2/P 1 0/J 0 0 2 0, 5, 1",
    "B 3 3/J 0 1 2 1/J 1 0 1 2, 7, 2"
  })
  void smallBoardsCostWhatTheRulesSay(String lines, long cost, int depth) throws Exception {
    Solution solution = solve(parse(lines.replace('/', '\n')));
    assertThat(solution.cost()).isEqualTo(cost);
    assertThat(solution.depth()).isEqualTo(depth);
  }

  @Test
  void theCostOfADeepStackIsExact() throws Exception {
    Solution solution = solve(parse("B 4 1\n" + "J 0 0 3 0\n".repeat(200)));
    assertThat(solution.depth()).isEqualTo(200);
    assertThat(solution.cost()).isEqualTo(BigInteger.TWO.pow(202).subtract(BigInteger.valueOf(4)));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 8})
  void eachPathWasTheCheapestWhenItCommitted(int threads) throws Exception {
    Board board =
        parse("B 12 12\n" + "J 0 0 11 11\nJ 11 0 0 11\nJ 5 1 6 10\nJ 1 6 9 5\n".repeat(30));
    var grid = new NumberingGrid(new TransactionalGrid(board.cellCount()));
    List<int[]> paths = Router.route(board, grid, threads, () -> {});

    var replay = new Reference(board);
    BigInteger total = BigInteger.ZERO;
    for (Object committed : grid.results.values()) {
      int[] path = (int[]) committed;
      var route = new Route(path[0], path[path.length - 1]);
      assertThat(replay.cost(path)).isEqualTo(replay.cheapestCost(route));
      total = total.add(replay.cost(path));
      Arrays.stream(path).forEach(replay::increment);
    }
    assertThat(Solution.check(board, paths, grid).cost()).isEqualTo(total);
  }

  @Test
  void theLeeTestBoardCostsLittleMoreThanPublished() throws Exception {
    Path file = Path.of("../../shared/boards/testBoard.txt");
    assumeTrue(Files.exists(file), "the Lee-TM boards are not part of the project");
    Board board = BoardReader.read(file, warning -> fail(warning));
    assertThat(board.routes()).hasSize(203);
    assertThat(solve(board).cost()).isLessThanOrEqualTo(BigInteger.valueOf(3400));
  }

  private static Solution solve(Board board) throws Exception {
    var grid = new TransactionalGrid(board.cellCount());
    return Solution.check(board, Router.route(board, grid, 4, () -> {}), grid);
  }

  /** Records the commit order, by taking a number at the end of each transaction. */
  private static final class NumberingGrid implements Grid {
    final Map<Long, Object> results = new ConcurrentSkipListMap<>();
    private final TLong commits = TLong.of(0);
    private final Grid grid;

    NumberingGrid(Grid grid) {
      this.grid = grid;
    }

    @Override
    public <R> R atomically(Function<Depths, R> body) {
      return Stm.atomicallyGet(
          tx -> {
            R result = grid.atomically(body);
            long number = commits.get(tx);
            commits.set(tx, number + 1);
            tx.afterCommit(() -> results.put(number, result));
            return result;
          });
    }

    @Override
    public long depth(int cell) {
      return grid.depth(cell);
    }
  }
}
