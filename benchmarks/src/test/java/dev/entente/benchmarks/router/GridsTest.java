package dev.entente.benchmarks.router;

import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.examples.board.Board;
import dev.entente.examples.board.BoardGenerator;
import dev.entente.examples.router.Grid;
import dev.entente.examples.router.Router;
import dev.entente.examples.router.Solution;
import dev.entente.examples.router.TransactionalGrid;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class GridsTest {
  private final Board board = BoardGenerator.generate(2, 1);

  static Stream<IntFunction<Grid>> grids() {
    return Stream.of(ScalaStmGrid::new, LockedGrid::new);
  }

  @ParameterizedTest
  @MethodSource("grids")
  void oneThreadLaysTheSamePathsAsOnEntente(IntFunction<Grid> grids) throws Exception {
    assertThat(route(grids.apply(board.cellCount()), 1))
        .containsExactlyElementsOf(route(new TransactionalGrid(board.cellCount()), 1));
  }

  @ParameterizedTest
  @MethodSource("grids")
  void severalThreadsLoseNoUpdate(IntFunction<Grid> grids) throws Exception {
    Grid grid = grids.apply(board.cellCount());
    assertThat(Solution.check(board, route(grid, 3), grid).cost()).isPositive();
  }

  private List<int[]> route(Grid grid, int threads) throws InterruptedException {
    return Router.route(board, grid, threads, () -> {});
  }
}
