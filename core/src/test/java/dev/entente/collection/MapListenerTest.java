package dev.entente.collection;

import static dev.entente.Stm.atomically;
import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.support.ManualExecutor;
import dev.entente.support.Worker;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** {@code onChange} and {@code follow} on both maps. */
class MapListenerTest {
  private final List<List<Change<Integer, String>>> heard = new ArrayList<>();

  static Stream<AbstractTMap<Integer, String>> maps() {
    return Stream.of(TMap.create(), new TSortedMap<>(null, 4, List.of()));
  }

  @ParameterizedTest
  @MethodSource("maps")
  void aCommitIsOneCallWithEachKeysNetChange(AbstractTMap<Integer, String> map) {
    atomically(tx -> map.putAll(tx, Map.of(1, "a", 2, "b")));
    map.onChange(Runnable::run, heard::add);
    atomically(
        tx -> {
          map.remove(tx, 1);
          map.put(tx, 1, "c");
          map.put(tx, 3, "d");
          map.put(tx, 4, "brief");
          map.remove(tx, 4);
        });
    atomically(tx -> map.remove(tx, 99));
    atomically(map::clear);

    assertThat(heard).hasSize(2);
    assertThat(heard.get(0))
        .containsExactlyInAnyOrder(new Change<>(1, "a", "c"), new Change<>(3, null, "d"));
    assertThat(heard.get(1))
        .containsExactlyInAnyOrder(
            new Change<>(1, "c", null), new Change<>(2, "b", null), new Change<>(3, "d", null));
  }

  @ParameterizedTest
  @MethodSource("maps")
  void aFollowerThatStartsAmidCommitsKeepsAnExactCopy(AbstractTMap<Integer, String> map) {
    ManualExecutor executor = new ManualExecutor();
    List<Map<Integer, String>> copies = new CopyOnWriteArrayList<>();
    AtomicInteger gaps = new AtomicInteger();
    Worker.inParallel(
        3,
        thread -> {
          Random random = new Random(thread);
          for (int step = 0; step < 1000; step++) {
            int key = random.nextInt(60);
            int other = random.nextInt(60);
            String value = thread + "/" + step;
            atomically(
                tx -> {
                  map.remove(tx, other);
                  map.put(tx, key, value);
                });
            if (step % 250 == 100) {
              Map<Integer, String> copy = new HashMap<>();
              copies.add(copy);
              map.follow(
                  executor,
                  changes -> changes.forEach(change -> gaps.addAndGet(apply(change, copy))));
            }
          }
        });
    executor.runAll();

    Map<Integer, String> expected = new HashMap<>();
    atomically(tx -> map.forEach(tx, expected::put));
    assertThat(gaps).hasValue(0);
    assertThat(copies).hasSize(12).containsOnly(expected);
  }

  /** Returns 1 if the change does not start from what the copy has. */
  private static int apply(Change<Integer, String> change, Map<Integer, String> copy) {
    String old =
        change.after() == null ? copy.remove(change.key()) : copy.put(change.key(), change.after());
    return Objects.equals(old, change.before()) ? 0 : 1;
  }

  @Test
  void aFollowerOfAnEmptyMapIsToldSo() {
    TMap.<Integer, String>create().follow(Runnable::run, heard::add);
    assertThat(heard).containsExactly(List.of());
  }
}
