package dev.entente.examples.board;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class BoardGeneratorTest {
  @Test
  void theSeedDecidesTheBoard() {
    assertThat(BoardGenerator.generate(3, 7).routes())
        .isEqualTo(BoardGenerator.generate(3, 7).routes())
        .isNotEqualTo(BoardGenerator.generate(3, 8).routes());
  }

  @Test
  void everyRouteHasAPath() {
    for (int seed = 0; seed < 20; seed++) {
      Board board = BoardGenerator.generate(2 + seed % 3, seed);
      assertThat(board.routes()).isNotEmpty().allMatch(new Regions(board)::hasPath);
    }
  }
}
