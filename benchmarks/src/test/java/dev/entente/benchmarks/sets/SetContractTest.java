package dev.entente.benchmarks.sets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.entente.Stm;
import dev.entente.benchmarks.harness.Setting;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Phaser;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SetContractTest {
  private static final int THREADS = 4;

  static Stream<Named<TransactionalSet>> sets() {
    return SetExperiment.all().stream()
        .flatMap(
            experiment ->
                Stream.of(
                    Named.of(experiment.name() + " of structs", experiment.structs.get()),
                    Named.of(experiment.name() + " of variables", experiment.variables.get())));
  }

  @ParameterizedTest
  @MethodSource("sets")
  void behavesAsAHashSetDoesWhileItGrowsAndShrinks(TransactionalSet set) {
    Set<Integer> model = new HashSet<>();
    SplittableRandom random = new SplittableRandom(1);
    for (int step = 0; step < 6_000; step++) {
      int key = random.nextInt(-200, 200);
      boolean growing = step / 1_000 % 2 == 0;
      assertThat(set.contains(key)).isEqualTo(model.contains(key));
      if (random.nextInt(10) < (growing ? 9 : 1)) {
        assertThat(set.add(key)).isEqualTo(model.add(key));
      } else {
        assertThat(set.remove(key)).isEqualTo(model.remove(key));
      }
      if (step % 100 == 0) {
        assertHolds(set, model);
      }
    }
    model.forEach(set::remove);
    assertThat(set.audit()).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("sets")
  void takesEveryInteger(TransactionalSet set) {
    List<Integer> keys = List.of(0, -1, Integer.MIN_VALUE, Integer.MAX_VALUE);
    assertThat(keys).noneMatch(set::contains).allMatch(set::add).allMatch(set::contains);
    assertThat(keys).allMatch(set::remove).noneMatch(set::contains);
  }

  @ParameterizedTest
  @MethodSource("sets")
  void aFailedTransactionLeavesNoTrace(TransactionalSet set) {
    set.add(-1);
    assertThatThrownBy(
            () ->
                Stm.atomically(
                    tx -> {
                      IntStream.range(0, 100).forEach(key -> set.add(tx, key));
                      set.remove(tx, -1);
                      throw new IOException();
                    }))
        .isInstanceOf(IOException.class);
    assertThat(set.audit()).containsExactly(-1);
  }

  @ParameterizedTest
  @MethodSource("sets")
  void threadsWithInterleavedKeysLoseNoChange(TransactionalSet set) {
    Set<Integer> model = ConcurrentHashMap.newKeySet();
    together(
        thread -> {
          SplittableRandom random = new SplittableRandom(thread);
          for (int step = 0; step < 2_000; step++) {
            int key = random.nextInt(500) * THREADS + thread;
            if (model.add(key)) {
              assertThat(set.add(key)).isTrue();
            } else {
              assertThat(set.remove(key)).isEqualTo(model.remove(key));
            }
          }
          return 0;
        });
    assertHolds(set, model);
  }

  @ParameterizedTest
  @MethodSource("sets")
  void concurrentMovesKeepTheSizeAndTheInvariantsAtEveryInstant(TransactionalSet set) {
    IntStream.range(0, 32).forEach(set::add);
    together(
        thread -> {
          SplittableRandom random = new SplittableRandom(thread);
          for (int step = 0; step < 2_000; step++) {
            int from = random.nextInt(64);
            int to = random.nextInt(64);
            Stm.atomically(
                tx -> {
                  if (!set.contains(tx, to) && set.remove(tx, from)) {
                    set.add(tx, to);
                  }
                });
            if (step % 100 == 0) {
              assertThat(set.audit()).hasSize(32);
            }
          }
          return 0;
        });
    assertThat(set.audit()).hasSize(32);
  }

  @ParameterizedTest
  @MethodSource("sets")
  void theTrialAccountsForEveryKeyAndNoticesAStrayOne(TransactionalSet set) {
    SetTrial trial = new SetTrial(set, 100);
    together(thread -> trial.work(next -> LongStream.generate(next).limit(1_000).sum()));
    trial.verify(0);

    set.add(-1);
    assertThatThrownBy(() -> trial.verify(0)).hasMessageContaining("added and not removed");
  }

  @Test
  void anAuditNoticesATreeWhoseNewNodesAreBlack() {
    IntSet tree = new RedBlackTree((key, red, parent) -> TreeNode.struct(key, false, parent));
    tree.add(1);
    tree.add(2);
    assertThatThrownBy(tree::audit).hasMessageContaining("equally black");
  }

  @Test
  void theTreeJobsShareOutAllTheirTransactions() {
    Setting setting = new Setting(THREADS, 101, true);
    TreeTrial reads = new TreeTrial.Reads(setting);
    TreeTrial writes = new TreeTrial.Writes(setting);

    assertThat(together(reads::work)).isEqualTo(2_000);
    assertThat(together(writes::work)).isEqualTo(1_010);
    writes.verify(1_010);
  }

  private static void assertHolds(IntSet set, Set<Integer> keys) {
    assertThat(set.audit().stream().sorted().toList()).isEqualTo(keys.stream().sorted().toList());
  }

  /** Runs the work on all threads at once, and sums their results. */
  private static long together(IntToLongFunction work) {
    Phaser start = new Phaser(THREADS);
    List<CompletableFuture<Long>> threads =
        IntStream.range(0, THREADS)
            .mapToObj(
                thread ->
                    CompletableFuture.supplyAsync(
                        () -> {
                          start.arriveAndAwaitAdvance();
                          return work.applyAsLong(thread);
                        },
                        task -> new Thread(task).start()))
            .toList();
    return threads.stream().mapToLong(CompletableFuture::join).sum();
  }
}
