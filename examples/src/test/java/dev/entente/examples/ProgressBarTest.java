package dev.entente.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class ProgressBarTest {
  @Test
  void countsRowsWhenThereIsNoTotal() {
    var screen = new StringWriter();
    try (var count = new ProgressBar(new PrintWriter(screen), "copying")) {
      for (int row = 0; row < 25_000; row++) {
        count.advance();
      }
    }
    assertThat(screen.toString()).matches("\rcopying: 10000 rows\rcopying: 20000 rows\r {19}\r");
  }

  @Test
  void redrawsOneLineAndThenErasesIt() {
    var screen = new StringWriter();
    try (var bar = new ProgressBar(new PrintWriter(screen), 2)) {
      bar.advance();
      bar.advance();
    }
    assertThat(screen.toString())
        .matches("\rrouting \\[#{15}\\.{15}] 1/2\rrouting \\[#{30}] 2/2\r {44}\r");
  }
}
