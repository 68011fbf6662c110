package dev.entente.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.benchmarks.harness.Contender;
import dev.entente.benchmarks.harness.Experiment;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class BenchTest {
  private static final String TINY = " --seconds 0.05 --rounds 2 --jvm -Xms16m";

  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  @Test
  void aRaceReportsThroughputLeadAndScaling() {
    assertThat(bench("hot --threads 2 --only entente,one-lock" + TINY)).isZero();
    assertThat(out.toString())
        .contains("### hot, 2 threads", "million op/s", "lead of entente", "reruns/op")
        .containsPattern("\\| one-lock +\\| [\\d.]+ \\(.*\\) +\\| [\\d.]+x \\(")
        .containsPattern("Scaling of entente over one thread: [\\d.]+x");
  }

  @Test
  void aQuickRunTakesTheFirstThreeContenders() {
    assertThat(bench("hot --threads 1 --quick" + TINY)).isZero();
    assertThat(out.toString().lines().filter(line -> line.matches("\\| [a-z].*")))
        .extracting(line -> line.split(" ", -1)[1])
        .containsExactly("contender", "entente", "scalastm", "multiverse");
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "one contender is a shell script")
  void aFixedJobReportsTimeCountersAndFiguresBesideAnExecutable() {
    assertThat(toy("--only sound,script --sizes 1000000 --jvm -Dall=30" + TINY)).isZero();
    assertThat(out.toString())
        .contains("### toy, size 1000000, 2 threads")
        .containsPattern("\\| ms +\\| lead of sound +\\| bytes/op \\| reruns/op \\| flags \\|")
        .containsPattern("\\| sound .*\\| 1000000 +\\| 3 +\\| 34 +\\|")
        .containsPattern("\\| script +\\| 5 \\(5-5\\)")
        .doesNotContain("Scaling");
  }

  @ParameterizedTest
  @CsvSource({
    "wrong, toy/wrong failed in the check of its final state",
    "throwing, toy/throwing failed during a turn",
    "'sound,absent', toy/absent could not start"
  })
  void aFailingContenderFailsTheRunAndLeavesNoProcess(String contenders, String message) {
    assertThat(toy("--only " + contenders + TINY)).isEqualTo(1);
    assertThat(err.toString()).contains(message).hasLineCount(1);
    assertThat(out.toString()).doesNotContain("###");
    assertThat(ProcessHandle.current().children()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "bnak, unknown experiment 'bnak'; choose from bank",
    "bank --only haskell, unknown contender 'haskell'; choose from entente",
    "--threads 0, --threads must be a positive number",
    "--sizes -1, --sizes must be a positive number",
    "--rounds 0, --rounds must be a positive number",
    "--seconds NaN, --seconds must be a positive number"
  })
  void aBadArgumentGetsOneLine(String arguments, String message) {
    assertThat(bench(arguments)).isEqualTo(2);
    assertThat(err.toString()).contains(message).hasLineCount(1);
  }

  @Test
  void theListNamesExperimentsAndContenders() {
    assertThat(bench("--list")).isZero();
    assertThat(out.toString()).contains("bank", "disjoint", "hot", "read100", "stmtest", "clojure");
  }

  @Test
  void namesAreUniqueSoThatAWorkerFindsItsContender() {
    assertThat(Experiments.all()).extracting(Experiment::name).doesNotHaveDuplicates();
    for (Experiment experiment : Experiments.all()) {
      assertThat(experiment.contenders()).extracting(Contender::name).doesNotHaveDuplicates();
    }
  }

  private int bench(String arguments) {
    return execute(Bench.commandLine(Experiments.all(), Experiments.class), arguments);
  }

  private int toy(String arguments) {
    return execute(Bench.commandLine(List.of(new ToyExperiment()), ToyExperiment.class), arguments);
  }

  private int execute(CommandLine command, String arguments) {
    return command
        .setOut(new PrintWriter(out))
        .setErr(new PrintWriter(err))
        .execute(arguments.split(" "));
  }
}
