package dev.entente.collection;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyGet;
import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.Stm;
import dev.entente.TVar;
import dev.entente.support.Staged;
import dev.entente.support.Worker;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A key that a map was only asked about, or no longer has, may change. */
class MutableKeyTest {
  /** These two have one hash. */
  private static final List<Integer> ONE = List.of(0, 31);

  private static final List<Integer> TWIN = List.of(1, 0);

  private final TMap<List<Integer>, String> map = TMap.create();
  private final List<Integer> probe = new ArrayList<>(ONE);
  private final Staged staged = new Staged();

  private void changeProbe(boolean keepHash) {
    probe.clear();
    probe.addAll(keepHash ? TWIN : List.of(9));
  }

  @ParameterizedTest(name = "keeping its hash: {0}")
  @ValueSource(booleans = {false, true})
  void afterAWait(boolean keepHash) {
    Worker waiter = Worker.blockedIn(() -> atomically(tx -> tx.check(map.containsKey(tx, probe))));
    map.asMap().put(ONE, "reply");
    waiter.join();
    changeProbe(keepHash);
    assertThat(map.peek(ONE)).isEqualTo("reply");
    assertThat(atomicallyGet(map::keys)).singleElement().isSameAs(ONE);
  }

  @ParameterizedTest(name = "keeping its hash: {0}")
  @ValueSource(booleans = {false, true})
  void betweenAMissAndTheCommit(boolean keepHash) {
    TVar<String> seen = TVar.of("nothing yet");
    staged.atomically(
        tx -> {
          seen.set(tx, map.get(tx, staged.runs() == 1 ? probe : ONE));
          changeProbe(keepHash);
          staged.duringFirstRun(rival -> map.put(rival, ONE, "inserted"));
        });
    assertThat(seen.peek()).isEqualTo("inserted");
  }

  @ParameterizedTest(name = "keeping its hash: {0}")
  @ValueSource(booleans = {false, true})
  void betweenAMissAndTheWait(boolean keepHash) {
    Worker waiter =
        staged.blockedIn(
            tx -> {
              boolean present = map.containsKey(tx, staged.runs() == 1 ? probe : ONE);
              changeProbe(keepHash);
              tx.check(present);
            });
    map.asMap().put(ONE, "inserted");
    waiter.join();
    assertThat(staged.runs()).isEqualTo(2);
  }

  @ParameterizedTest(name = "keeping its hash: {0}")
  @ValueSource(booleans = {false, true})
  void afterItsRemovalAndTheInsertionOfAnEqualKey(boolean keepHash) {
    map.asMap().put(probe, "old");
    atomically(
        tx -> {
          map.remove(tx, ONE);
          map.put(tx, ONE, "new");
        });
    changeProbe(keepHash);
    assertThat(Map.copyOf(map.asMap())).isEqualTo(Map.of(ONE, "new"));
    assertThat(map.peek(TWIN)).isNull();
  }

  @Test
  void afterItsInsertionWasUndone() {
    atomically(
        tx -> {
          tx.orElse(first -> map.put(first, probe, "undone") + first.<String>retry(), second -> "");
          map.put(tx, ONE, "kept");
        });
    changeProbe(/* keepHash= */ false);
    assertThat(map.peek(ONE)).isEqualTo("kept");
  }

  @Test
  void afterAReusedBlockHasLookedItUp() {
    TVar<String> seen = TVar.of("nothing yet");
    staged.atomically(
        tx -> {
          seen.set(
              tx, tx.reuse("block", block -> map.get(block, staged.runs() == 1 ? probe : ONE)));
          changeProbe(/* keepHash= */ false);
          staged.duringFirstRun(rival -> map.put(rival, ONE, "inserted"));
        });
    assertThat(seen.peek()).isEqualTo("inserted");
  }

  @Test
  void afterAReusedBlockHasRemovedItAndMadeItAnotherKeyOfTheSameHash() {
    map.asMap().putAll(Map.of(ONE, "same", TWIN, "same"));
    TVar<Integer> contested = TVar.of(0);
    staged.atomically(
        tx -> {
          tx.reuse("block", block -> map.remove(block, staged.runs() == 1 ? probe : ONE));
          changeProbe(/* keepHash= */ true);
          contested.get(tx);
          staged.duringFirstRun(rival -> contested.set(rival, 1));
        });
    assertThat(atomicallyGet(map::keys)).containsExactly(TWIN);
  }

  @Test
  void immutableKeysWithOneHashDoNotConflict() {
    record Pair(int a, String b) {
      @Override
      public int hashCode() {
        return 0;
      }

      @Override
      public boolean equals(Object other) {
        return other instanceof Pair pair && a == pair.a;
      }
    }
    TSet<Pair> set = TSet.create();
    staged.atomically(
        tx -> {
          set.contains(tx, new Pair(1, ""));
          set.add(tx, new Pair(2, ""));
          staged.duringFirstRun(rival -> set.add(rival, new Pair(3, "")));
        });
    assertThat(staged.runs()).isOne();
  }

  @Test
  void keysOfEveryKindThatShareAHashComeAndGoAsInAHashMap() {
    List<Object> keys = new ArrayList<>();
    for (int i = 0; i < 30; i++) {
      keys.add(((long) i << 32) | (i ^ 961)); // Comparable, and immutable.
      keys.add(List.of(i, -31 * i));
    }
    assertThat(keys.stream().map(Object::hashCode).distinct()).hasSize(1);
    TMap<Object, Integer> mixed = TMap.create();
    Map<Object, Integer> model = new HashMap<>();
    Random random = new Random(1);
    for (int step = 0; step < 5000; step++) {
      Object key = keys.get(random.nextInt(keys.size()));
      if (random.nextInt(8) < (step / 500 % 2 == 0 ? 7 : 1)) {
        assertThat(mixed.asMap().put(key, step)).isEqualTo(model.put(key, step));
      } else {
        assertThat(mixed.asMap().remove(key)).isEqualTo(model.remove(key));
      }
      assertThat(Stm.snapshot(mixed::size)).isEqualTo(model.size());
    }
    assertThat(new HashMap<>(mixed.asMap())).isEqualTo(model);
  }
}
