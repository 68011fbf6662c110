package dev.entente.collection;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.snapshot;
import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.Txn;
import dev.entente.support.Rejected;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Random transactions, with nested blocks and rollbacks, against a {@link TreeMap}. */
class SortedMapModelTest {
  private static final int TRANSACTIONS = 400;

  /** The map grows for this many transactions, and then shrinks for as many. */
  private static final int PHASE = 100;

  private Random random;
  private int keys;
  private boolean growing;
  private TSortedMap<Integer, Integer> map;
  private NavigableMap<Integer, Integer> model;

  @ParameterizedTest
  @CsvSource({"3, 60, false, 2", "4, 300, true, 3", "9, 400, false, 2", "32, 600, true, 1"})
  void behavesAsATreeMap(int capacity, int keyCount, boolean reversed, int heightToReach) {
    Comparator<Integer> order = reversed ? Comparator.reverseOrder() : null;
    random = new Random(capacity);
    keys = keyCount;
    map = new TSortedMap<>(order, capacity);
    model = new TreeMap<>(order);
    int tallest = 0;
    for (int i = 0; i < TRANSACTIONS; i++) {
      growing = i / PHASE % 2 == 0;
      block(2);
      tallest = Math.max(tallest, TreeShape.check(map, capacity));
      assertSameEntries(map.asMap(), model);
      int key = random.nextInt(keys);
      snapshot(
          tx -> {
            assertScans(tx, KeyRange.all(), model);
            assertScans(tx, KeyRange.lessThan(key), model.headMap(key, false));
            assertScans(tx, KeyRange.atLeast(key), model.tailMap(key, true));
            return null;
          });
      assertThat(map.peek(key)).isEqualTo(model.get(key));
    }
    assertThat(tallest).isGreaterThanOrEqualTo(heightToReach);
  }

  private void block(int depth) {
    NavigableMap<Integer, Integer> before = new TreeMap<>(model);
    long seed = random.nextLong();
    try {
      atomically(
          tx -> {
            random = new Random(seed);
            model = new TreeMap<>(before);
            for (int steps = random.nextInt(16); steps > 0; steps--) {
              if (depth > 0 && random.nextInt(12) == 0) {
                block(depth - 1);
              }
              write(tx, random.nextInt(keys));
              read(tx, random.nextInt(keys + 2) - 1);
            }
            if (random.nextInt(5) == 0) {
              throw new Rejected();
            }
          });
    } catch (Rejected e) {
      model = before;
    }
  }

  private void write(Txn tx, int key) {
    int roll = random.nextInt(1_000);
    if (roll < (growing ? 850 : 200)) {
      assertThat(map.put(tx, key, roll)).isEqualTo(model.put(key, roll));
    } else if (roll == 999) {
      map.clear(tx);
      model.clear();
    } else if (roll % 4 == 0) {
      assertThat(map.pollFirstEntry(tx)).isEqualTo(model.pollFirstEntry());
    } else if (roll % 4 == 1) {
      assertThat(map.pollLastEntry(tx)).isEqualTo(model.pollLastEntry());
    } else {
      assertThat(map.remove(tx, key)).isEqualTo(model.remove(key));
    }
  }

  private void read(Txn tx, int key) {
    switch (random.nextInt(13)) {
      case 0 -> assertThat(map.lowerKey(tx, key)).isEqualTo(model.lowerKey(key));
      case 1 -> assertThat(map.floorKey(tx, key)).isEqualTo(model.floorKey(key));
      case 2 -> assertThat(map.ceilingKey(tx, key)).isEqualTo(model.ceilingKey(key));
      case 3 -> assertThat(map.higherKey(tx, key)).isEqualTo(model.higherKey(key));
      case 4 -> assertThat(map.firstEntry(tx)).isEqualTo(model.firstEntry());
      case 5 -> assertThat(map.lastEntry(tx)).isEqualTo(model.lastEntry());
      case 6 -> assertThat(map.size(tx)).isEqualTo(model.size());
      case 7 -> assertThat(map.isEmpty(tx)).isEqualTo(model.isEmpty());
      case 8 -> readRange(tx, key, random.nextInt(keys));
      case 9 -> scanWhileWriting(tx, key, random.nextBoolean());
      default -> assertThat(map.get(tx, key)).isEqualTo(model.get(key));
    }
  }

  private void readRange(Txn tx, int one, int other) {
    boolean inOrder = map.tree.order.compare(one, other) <= 0;
    int from = inOrder ? one : other;
    int to = inOrder ? other : one;
    List<Map.Entry<Integer, Integer>> up = new ArrayList<>();
    List<Map.Entry<Integer, Integer>> down = new ArrayList<>();
    map.forEachInRange(tx, from, to, (key, value) -> up.add(Map.entry(key, value)));
    map.forEachInRangeDescending(tx, from, to, (key, value) -> down.add(0, Map.entry(key, value)));
    assertThat(up).isEqualTo(down).isEqualTo(List.copyOf(model.subMap(from, to).entrySet()));

    boolean withFrom = random.nextBoolean();
    boolean withTo = random.nextBoolean();
    NavigableMap<Integer, Integer> actual = map.asMap().subMap(from, withFrom, to, withTo);
    NavigableMap<Integer, Integer> expected = model.subMap(from, withFrom, to, withTo);
    assertSameEntries(actual, expected);
    assertSameEntries(actual.descendingMap(), expected.descendingMap());

    KeyRange<Integer> between =
        withFrom
            ? (withTo ? KeyRange.closed(from, to) : KeyRange.closedOpen(from, to))
            : (withTo ? KeyRange.openClosed(from, to) : KeyRange.open(from, to));
    assertScans(tx, between, expected);
    assertScans(
        tx,
        withFrom ? KeyRange.atLeast(from) : KeyRange.greaterThan(from),
        model.tailMap(from, withFrom));
    assertScans(
        tx, withTo ? KeyRange.atMost(to) : KeyRange.lessThan(to), model.headMap(to, withTo));
    assertThat(map.entries(tx)).isEqualTo(List.copyOf(model.entrySet()));
  }

  private void assertScans(Txn tx, KeyRange<Integer> range, NavigableMap<Integer, Integer> part) {
    List<Map.Entry<Integer, Integer>> up = List.copyOf(part.entrySet());
    assertThat(map.scan(tx, range).toList()).isEqualTo(up);
    assertThat(map.scanDescending(tx, range).toList())
        .isEqualTo(List.copyOf(part.descendingMap().entrySet()));
  }

  /** Each step must return what follows the last key then, whatever has been written since. */
  private void scanWhileWriting(Txn tx, int start, boolean up) {
    Iterator<Map.Entry<Integer, Integer>> scan =
        (up
                ? map.scan(tx, KeyRange.greaterThan(start))
                : map.scanDescending(tx, KeyRange.lessThan(start)))
            .iterator();
    int last = start;
    for (int steps = 0; steps < 8; steps++) {
      Map.Entry<Integer, Integer> expected = up ? model.higherEntry(last) : model.lowerEntry(last);
      assertThat(scan.hasNext() ? scan.next() : null).isEqualTo(expected);
      if (expected == null) {
        return;
      }
      last = expected.getKey();
      if (random.nextBoolean()) {
        write(tx, last + random.nextInt(-3, 4));
      }
    }
  }

  private static void assertSameEntries(Map<Integer, Integer> actual, Map<Integer, Integer> model) {
    assertThat(actual.size()).isEqualTo(model.size());
    assertThat(actual.entrySet().stream().toList()).isEqualTo(List.copyOf(model.entrySet()));
  }
}
