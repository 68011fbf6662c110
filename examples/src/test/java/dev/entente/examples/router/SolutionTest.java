package dev.entente.examples.router;

import static dev.entente.examples.board.Boards.parse;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.entente.examples.board.Board;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SolutionTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0 1         | route 1 does not join its ends
          2 1 0       | route 1 does not join its ends
          0 -1 2      | route 1 leaves the board
          0 2         | route 1 jumps to 2,0
          0 3 2       | route 1 jumps to 2,0
          0 1 0 1 2   | route 1 crosses itself
          0 3 4 5 2   | route 1 crosses the pad at 1,1
          0 1 2       | cell 0,0 has depth 0, but the paths give it 1
          """)
  void theCheckFindsEveryKindOfFault(String cells, String fault) throws Exception {
    int[] path = Pattern.compile(" ").splitAsStream(cells).mapToInt(Integer::parseInt).toArray();
    assertFault(List.of(path), fault);
  }

  @Test
  void theCheckFindsAMissingPath() throws Exception {
    assertFault(List.of(), "0 paths for 1 routes");
  }

  private static void assertFault(List<int[]> paths, String fault) throws Exception {
    Board board = parse("B 3 3\nP 1 1\nJ 0 0 2 0");
    assertThatExceptionOfType(InvalidSolutionException.class)
        .isThrownBy(() -> Solution.check(board, paths, new TransactionalGrid(board.cellCount())))
        .withMessageEndingWith(fault);
  }
}
