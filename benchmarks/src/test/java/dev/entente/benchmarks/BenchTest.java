package dev.entente.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.entente.benchmarks.harness.Contender;
import dev.entente.benchmarks.harness.Experiment;
import dev.entente.benchmarks.harness.HaskellProgram;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class BenchTest {
  private static final String TINY = " --warm-up 0.02 --seconds 0.03 --rounds 2 --jvm -Xms16m";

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
    "--warm-up 0, --warm-up must be a positive number",
    "--bodies 0, --bodies must be a positive number",
    "queue --bodies 8, unknown experiment for --bodies 'queue'; choose from bank",
    "bank --bodies 8 --only ghc, unknown contender 'ghc'",
    "bank --output target/no/such/file, cannot write",
    "--rounds 0, --rounds must be a positive number",
    "--seconds NaN, --seconds must be a positive number"
  })
  void aBadArgumentGetsOneLine(String arguments, String message) {
    assertThat(bench(arguments)).isEqualTo(2);
    assertThat(err.toString()).contains(message).hasLineCount(1);
  }

  @Test
  void ghcRunsEachKindOfOperationAndIsNoPeer() {
    assumeTrue(HaskellProgram.canCompile(), "ghc is not on the PATH");
    assertThat(bench("disjoint read100 stmtest --threads 2 --only ghc,ghc" + TINY)).isZero();
    assertThat(out.toString())
        .contains("### stmtest, 2 threads", "lead of ghc")
        .doesNotContain("fastest peer");
  }

  @Test
  void virtualThreadsRunOrAreRefusedByAnOldJava() {
    int status = bench("hot --threads 1 --only entente --virtual --bodies 3" + TINY);
    if (Runtime.version().feature() < 21) {
      assertThat(status).isEqualTo(2);
      assertThat(err.toString()).contains("--virtual needs Java 21");
    } else {
      assertThat(status).isZero();
      assertThat(out.toString()).contains("### hot, 1 virtual thread, 3 bodies");
    }
  }

  @Test
  void theMarkdownAndTheChartsAreSaved(@TempDir Path folder) {
    Path markdown = folder.resolve("run.md");
    String files = " --output " + markdown + " --charts " + folder;
    assertThat(bench("large-writes --only entente --sizes 10,100" + files + TINY)).isZero();
    assertThat(markdown).hasContent(out.toString()).content().contains("--sizes 10,100", "ns/op");
    assertThat(folder.resolve("large-writes.svg")).content().contains("size 100, 1 thread");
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
