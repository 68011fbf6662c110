package dev.entente.stress;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import dev.entente.stress.Scenario.Mode;
import dev.entente.stress.Scenario.Outcome;
import dev.entente.stress.stores.DiskFaults;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A short, seeded part of {@code entente stress}. */
class ScenariosTest {
  @ParameterizedTest(name = "{0} in {1}")
  @CsvSource({
    "HISTORIES, FINE, 1, 3000",
    "HISTORIES, HYBRID, 1, 1500",
    "SPRINT, FINE, 1, 1000",
    "CALLBACKS, FINE, 1, 0",
    "INTERRUPTS, FINE, 1, 700",
    "POOL, FINE, 1, 700",
    "CATCHING, FINE, 1, 1000",
    "CATCHING, HYBRID, 1, 500",
    "KEYS, FINE, 1, 700",
    "ASYNC, FINE, 1, 700",
    "LISTENERS, FINE, 1, 700",
    "INVARIANTS, FINE, 1, 700",
    "PIPELINE, FINE, 1, 300",
    "WAITERS, FINE, 1, 0",
    "STACK, FINE, 2, 0",
    "STACK, HYBRID, 3, 0",
    "HEAP, FINE, 1, 1000",
    "KILLS, FINE, 1, 0",
    "POWER, FINE, 1, 0",
    "SYNCS, HYBRID, 1, 0",
    "SPACE, COARSE, 1, 0",
    "SOAK, FINE, 1, 1000",
  })
  void theGuaranteesHold(Scenario scenario, Mode mode, long seed, long millis) throws Exception {
    Outcome outcome = scenario.fork(mode, seed, Duration.ofMillis(millis));

    assertThat(outcome.passed()).as(outcome.output()).isTrue();
    assumeFalse(outcome.output().startsWith(DiskFaults.SKIPPED), outcome.output());
  }

  @Test
  void theCommandRunsOnlyWhatItIsAskedTo() {
    StringWriter out = new StringWriter();
    String[] arguments = "--minutes 0.02 --seed 2 --only histories --mode coarse".split(" ", -1);

    int status = Main.commandLine().setOut(new PrintWriter(out)).execute(arguments);

    assertThat(out.toString())
        .matches("Seed 2\\Rhistories +coarse +\\d.* attempts .*\\Rsprint +coarse .*\\RPassed\\R");
    assertThat(status).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"--minutes=0", "--minutes=NaN", "--only=all", "--mode=fast", "--seed=x"})
  void aBadArgumentIsRefusedInOneLine(String argument) {
    StringWriter err = new StringWriter();

    int status = Main.commandLine().setErr(new PrintWriter(err)).execute(argument);

    assertThat(status).isEqualTo(2);
    assertThat(err.toString()).startsWith("entente: ").hasLineCount(1);
  }
}
