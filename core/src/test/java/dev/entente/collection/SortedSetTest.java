package dev.entente.collection;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyGet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.testing.NavigableSetTestSuiteBuilder;
import com.google.common.collect.testing.TestStringSortedSetGenerator;
import com.google.common.collect.testing.features.CollectionFeature;
import com.google.common.collect.testing.features.CollectionSize;
import dev.entente.Txn;
import dev.entente.support.Conformance;
import dev.entente.support.Rejected;
import dev.entente.support.Worker;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.NoSuchElementException;
import java.util.Random;
import java.util.SortedSet;
import java.util.TreeSet;
import junit.framework.TestSuite;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SortedSetTest {
  @Test
  void asSetIsANavigableSet() {
    TestStringSortedSetGenerator sets =
        new TestStringSortedSetGenerator() {
          @Override
          protected SortedSet<String> create(String[] elements) {
            SortedSet<String> set = new TSortedSet<String>(null, 3, List.of()).asSet();
            Collections.addAll(set, elements);
            return set;
          }
        };
    TestSuite suite =
        NavigableSetTestSuiteBuilder.using(sets)
            .named("TSortedSet.asSet")
            .withFeatures(
                CollectionFeature.GENERAL_PURPOSE,
                CollectionFeature.KNOWN_ORDER,
                CollectionSize.ANY)
            .createTestSuite();

    Worker.start(
            () ->
                assertThat(Conformance.runAll(suite))
                    .isPositive()
                    .isEqualTo(suite.countTestCases()))
        .join();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void behavesAsATreeSet(boolean reversed) {
    Comparator<Integer> order = reversed ? Comparator.reverseOrder() : null;
    TSortedSet<Integer> set = new TSortedSet<>(order, 3, List.of());
    NavigableSet<Integer> committed = new TreeSet<>(order);
    for (int i = 0; i < 1_000; i++) {
      long seed = i * 1_000_003L;
      NavigableSet<Integer> before = committed;
      try {
        committed =
            atomicallyGet(
                tx -> {
                  Random random = new Random(seed);
                  NavigableSet<Integer> model = new TreeSet<>(before);
                  for (int steps = 0; steps < 6; steps++) {
                    step(tx, set, model, random);
                  }
                  if (random.nextInt(5) == 0) {
                    throw new Rejected();
                  }
                  return model;
                });
      } catch (Rejected e) {
        committed = before;
      }
      assertThat(atomicallyGet(set::toList)).isEqualTo(List.copyOf(committed));
      assertThat(set.peek(i % 60)).isEqualTo(committed.contains(i % 60));
    }
    assertThat(set.comparator()).isSameAs(order);
  }

  private static void check(Object actual, Object expected) {
    assertThat(actual).isEqualTo(expected);
  }

  private static void step(
      Txn tx, TSortedSet<Integer> set, NavigableSet<Integer> model, Random random) {
    int element = random.nextInt(60);
    List<Integer> pair = List.of(element, random.nextInt(60));
    switch (random.nextInt(18)) {
      case 0 -> check(set.contains(tx, element), model.contains(element));
      case 1 -> check(set.remove(tx, element), model.remove(element));
      case 2 -> check(set.addAll(tx, pair), model.addAll(pair));
      case 3 -> check(set.lower(tx, element), model.lower(element));
      case 4 -> check(set.floor(tx, element), model.floor(element));
      case 5 -> check(set.ceiling(tx, element), model.ceiling(element));
      case 6 -> check(set.higher(tx, element), model.higher(element));
      case 7 -> check(set.pollFirst(tx), model.pollFirst());
      case 8 -> check(set.pollLast(tx), model.pollLast());
      case 9 -> {
        check(set.size(tx), model.size());
        check(set.isEmpty(tx), model.isEmpty());
        if (!model.isEmpty()) {
          check(List.of(set.first(tx), set.last(tx)), List.of(model.first(), model.last()));
        }
      }
      case 10 -> {
        List<Integer> seen = new ArrayList<>();
        set.forEach(tx, seen::add);
        check(seen, List.copyOf(model));
        check(set.scan(tx).toList(), seen);
        check(set.scanDescending(tx).toList(), List.copyOf(model.descendingSet()));
      }
      case 11 -> {
        check(
            set.scan(tx, KeyRange.atLeast(element)).toList(), List.copyOf(model.tailSet(element)));
        check(
            set.scanDescending(tx, KeyRange.atMost(element)).toList(),
            List.copyOf(model.headSet(element, true).descendingSet()));
      }
      case 12 -> {
        if (element < 3) {
          set.clear(tx);
          model.clear();
        }
      }
      default -> check(set.add(tx, element), model.add(element));
    }
  }

  @Test
  void factoriesSortAndOnlyOfRefusesADuplicate() {
    assertThat(TSortedSet.of(3, 1, 2).asSet()).containsExactly(1, 2, 3);
    assertThat(TSortedSet.copyOf(List.of(2, 1, 2)).asSet()).containsExactly(1, 2);
    assertThat(TSortedSet.copyOf(List.of("b", "A", "a"), String.CASE_INSENSITIVE_ORDER).asSet())
        .containsExactly("A", "b");
    assertThatIllegalArgumentException().isThrownBy(() -> TSortedSet.of(1, 1));
    assertThat(TSortedSet.of(1).named("ids")).hasToString("ids: TSortedSet");
  }

  @Test
  void aSubSetAddsAllOrNoneWithinItsRange() {
    TSortedSet<Integer> set = TSortedSet.create();
    NavigableSet<Integer> low = set.asSet().headSet(10, false).descendingSet();
    low.add(1);

    assertThatIllegalArgumentException().isThrownBy(() -> low.addAll(List.of(2, 10)));
    assertThat(set.asSet()).containsExactly(1);
  }

  @Test
  void badArgumentsAreNamed() {
    TSortedSet<String> set = TSortedSet.create();
    assertThatNullPointerException()
        .isThrownBy(() -> TSortedSet.create(null))
        .withMessage("comparator");
    assertThatNullPointerException()
        .isThrownBy(() -> TSortedSet.copyOf(null))
        .withMessage("elements");
    atomically(
        tx -> {
          assertThatNullPointerException()
              .isThrownBy(() -> set.floor(tx, null))
              .withMessage("element");
          assertThatNullPointerException()
              .isThrownBy(() -> set.addAll(tx, Arrays.asList("a", null)))
              .withMessage("element");
          assertThatThrownBy(() -> set.first(tx))
              .isInstanceOf(NoSuchElementException.class)
              .hasMessage("The set is empty");
        });
  }
}
