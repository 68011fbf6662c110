package dev.entente.benchmarks.variables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.entente.benchmarks.harness.Trial;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ContentionTrialsTest {
  private static final Duration NO_LIMIT = Duration.ofHours(1);

  static Stream<Named<Entrant.Factory<StmCells>>> stms() {
    Stream<Entrant<StmCells>> entente =
        Stream.of(
            Entrant.of("deferred", EntenteCells::new), Entrant.of("eager", EagerEntenteCells::new));
    return Stream.concat(entente, Entrant.PEERS.stream())
        .map(entrant -> Named.of(entrant.name(), entrant.factory()));
  }

  @ParameterizedTest
  @MethodSource("stms")
  void sumsOfGroupsMatchAPlainArray(Entrant.Factory<StmCells> factory) {
    new GroupSumsTrial(factory, 10).verify(0);
  }

  @ParameterizedTest
  @MethodSource("stms")
  void concurrentSumsOfGroupsLoseNoUpdate(Entrant.Factory<StmCells> factory) {
    StmCells cells = factory.create(2, () -> {});
    together(
        2,
        thread -> {
          for (int i = 0; i < 500; i++) {
            cells.sumGroups(new int[][] {{0, 1}, {0, 1}});
          }
          return 0;
        });
    assertThat(cells.sum(0, 1)).isEqualTo(2001 * Cells.INITIAL);
  }

  @Test
  void deferredTransactionsAreNeverRerun() {
    for (ScriptedTrial<?, ?> trial :
        List.<ScriptedTrial<?, ?>>of(
            new IncrementsTrial(EntenteCells::new, 50),
            new IncrementsTrial(DeferredBoxedCells::new, 50),
            new GroupSumsTrial(EntenteCells::new, 10))) {
      long operations = together(2, trial::runScript);
      assertThat(trial.counters()).containsEntry("reruns", 0L);
      trial.verify(operations);
    }
  }

  @Test
  void everyFurtherAttemptCountsAsARerun() {
    IncrementsTrial trial =
        new IncrementsTrial(
            (count, onAttempt) ->
                new EntenteCells(
                    count,
                    () -> {
                      onAttempt.run();
                      onAttempt.run();
                    }),
            50);
    assertThat(trial.runScript(0)).isEqualTo(1000);
    assertThat(trial.counters()).containsEntry("reruns", 1000L);
  }

  @Test
  void wrongStatesFailTheChecks() {
    StmCells idle =
        new EntenteCells(ThesisExperiment.CELLS, () -> {}) {
          @Override
          public void sumGroups(int[][] groups) {}
        };
    assertThatIllegalStateException()
        .isThrownBy(() -> new IncrementsTrial((count, onAttempt) -> idle, 50).verify(1));
    assertThatIllegalStateException()
        .isThrownBy(() -> new GroupSumsTrial((count, onAttempt) -> idle, 10).verify(0));
    idle.incrementAll(new int[] {0});
    assertThatIllegalStateException()
        .isThrownBy(() -> new LongSumTrial((count, onAttempt) -> idle, 200, NO_LIMIT).verify(0));
  }

  @Test
  void aSnapshotFinishesInOneAttemptUnderWriters() {
    LongSumTrial trial = new LongSumTrial(SnapshotCells::new, 10_000, NO_LIMIT);
    trial.prepare();
    assertThat(together(3, trial::work)).isOne();
    assertThat(trial.counters()).containsEntry("reruns", 0L).containsEntry(Trial.UNFINISHED, 0L);
    assertThat(trial.figures().get("writers-alone")).isPositive();
  }

  @Test
  void aSumThatOutlastsTheWritersIsUnfinished() {
    CompletableFuture<Void> writerEnded = new CompletableFuture<>();
    LongSumTrial trial =
        new LongSumTrial(
            (count, onAttempt) -> new SnapshotCells(count, writerEnded::join),
            10,
            Duration.ofMillis(1));
    together(
        3,
        thread -> {
          long sums = trial.work(thread);
          writerEnded.complete(null);
          return sums;
        });
    assertThat(trial.counters()).containsEntry(Trial.UNFINISHED, 1L);
  }

  @Test
  void aSumThatTheStmAbandonsIsUnfinished() {
    Runnable giveUp =
        () -> {
          throw new GaveUpException(new IllegalStateException());
        };
    LongSumTrial trial =
        new LongSumTrial((count, onAttempt) -> new SnapshotCells(count, giveUp), 10, NO_LIMIT);
    together(3, trial::work);
    assertThat(trial.counters()).containsEntry(Trial.UNFINISHED, 1L);
  }

  private static long together(int threads, IntToLongFunction work) {
    List<CompletableFuture<Long>> parts =
        IntStream.range(0, threads)
            .mapToObj(
                thread ->
                    CompletableFuture.supplyAsync(
                        () -> work.applyAsLong(thread), task -> new Thread(task).start()))
            .toList();
    return parts.stream().mapToLong(CompletableFuture::join).sum();
  }
}
