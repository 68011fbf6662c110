package dev.entente.model;

import static dev.entente.Stm.atomically;
import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.support.Cell;
import dev.entente.support.Kind;
import dev.entente.support.Rejected;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs seeded random programs on the engine and on a sequential model, and compares them. */
class RandomProgramTest {
  private static final Step NOTHING = new Controls.Sequence(List.of());

  /** Few cells make steps meet on one; many make the logs grow and the arrays span chunks. */
  @ParameterizedTest(name = "seed {0}: {1} cells of each kind, up to {2} steps a block")
  @CsvSource({"1, 1, 4, 4000", "2, 2, 10, 3000", "3, 8, 40, 1000", "4, 70, 200, 300"})
  void theEngineAgreesWithTheModel(long seed, int cellsPerKind, int maxSteps, int programCount) {
    List<Cell> cells =
        Arrays.stream(Kind.values()).flatMap(kind -> kind.cells(cellsPerKind).stream()).toList();
    Programs programs = new Programs(new Random(seed), cells.size(), maxSteps);
    for (int i = 0; i < programCount; i++) {
      compare(withoutBlocking(programs.next(), cells), cells);
    }
  }

  /** Gives a program that would wait for ever an alternative. */
  private static Step withoutBlocking(Step program, List<Cell> cells) {
    boolean blocks = new Model(valuesOf(cells)).block(program) == Ending.RETRY;
    return blocks ? new Controls.OrElse(program, NOTHING) : program;
  }

  private static void compare(Step program, List<Cell> cells) {
    Model model = new Model(valuesOf(cells));
    Ending expected = model.block(program);

    AtomicReference<Trace> lastRun = new AtomicReference<>();
    Ending actual = Ending.NORMAL;
    try {
      atomically(
          tx -> {
            lastRun.set(new Trace());
            program.run(tx, new Execution(cells, lastRun.get()));
          });
    } catch (Rejected e) {
      actual = Ending.EXCEPTION;
    }

    assertThat(actual).as(program::toString).isEqualTo(expected);
    assertThat(lastRun.get()).as(program::toString).isEqualTo(model.finish());
    assertThat(valuesOf(cells)).as(program::toString).isEqualTo(model.values());
  }

  private static long[] valuesOf(List<Cell> cells) {
    return cells.stream().mapToLong(Cell::peek).toArray();
  }
}
