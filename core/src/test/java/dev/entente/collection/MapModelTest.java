package dev.entente.collection;

import static dev.entente.Stm.atomicallyGet;
import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.Txn;
import dev.entente.support.Rejected;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.BiFunction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Random transactions, some undone in whole or in part, against {@code java.util}. */
class MapModelTest {
  private static final int TRANSACTIONS = 1_500;
  private static final int KEYS = 12;
  private static final int VALUES = 4;

  private final TMap<Long, Integer> map = TMap.create();
  private final TSet<Long> set = TSet.create();

  private record Model(Map<Long, Integer> map, Set<Long> set) {
    Model copy() {
      return new Model(new HashMap<>(map), new HashSet<>(set));
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4})
  void aMapAndASetBehaveAsThoseOfJavaUtil(long seed) {
    Random random = new Random(seed);
    Model model = new Model(new HashMap<>(), new HashSet<>());
    for (int i = 0; i < TRANSACTIONS; i++) {
      model = transact(model, random.nextLong());
      assertThat(new Model(map.asMap(), set.asSet())).isEqualTo(model);
    }
  }

  /** Runs a transaction, perhaps inside another, and returns the model that it leaves. */
  private Model transact(Model before, long seed) {
    try {
      return atomicallyGet(
          tx -> {
            Random random = new Random(seed);
            Model model = before.copy();
            for (int steps = random.nextInt(8); steps > 0; steps--) {
              switch (random.nextInt(10)) {
                case 0 -> model = transact(model, random.nextLong());
                case 1, 2, 3 -> stepSet(tx, model.set(), random);
                default -> stepMap(tx, model.map(), random);
              }
            }
            if (random.nextInt(4) == 0) {
              throw new Rejected();
            }
            return model;
          });
    } catch (Rejected e) {
      return before;
    }
  }

  /** Each key shares its hash with two others. */
  private static Long key(Random random) {
    long high = random.nextInt(3);
    return (high << 32) | (random.nextInt(KEYS / 3) ^ high);
  }

  private static void check(Object actual, Object expected) {
    assertThat(actual).isEqualTo(expected);
  }

  private void stepMap(Txn tx, Map<Long, Integer> model, Random random) {
    Long key = key(random);
    Integer value = random.nextInt(VALUES);
    Integer result = random.nextBoolean() ? value : null;
    BiFunction<Object, Integer, Integer> change = (any, old) -> value.equals(old) ? null : result;
    switch (random.nextInt(19)) {
      case 0 -> check(map.get(tx, key), model.get(key));
      case 1, 2 -> check(map.put(tx, key, value), model.put(key, value));
      case 3 -> check(map.remove(tx, key), model.remove(key));
      case 4 -> check(map.remove(tx, key, value), model.remove(key, value));
      case 5 -> check(map.putIfAbsent(tx, key, value), model.putIfAbsent(key, value));
      case 6 -> check(map.replace(tx, key, value), model.replace(key, value));
      case 7 -> check(map.replace(tx, key, value, 0), model.replace(key, value, 0));
      case 8 -> check(map.compute(tx, key, change), model.compute(key, change));
      case 9 -> check(map.computeIfPresent(tx, key, change), model.computeIfPresent(key, change));
      case 10 ->
          check(
              map.computeIfAbsent(tx, key, any -> result),
              model.computeIfAbsent(key, any -> result));
      case 11 -> check(map.merge(tx, key, value, change), model.merge(key, value, change));
      case 12 -> check(map.getOrDefault(tx, key, -1), model.getOrDefault(key, -1));
      case 13 -> check(map.containsValue(tx, value), model.containsValue(value));
      case 14 -> check(map.size(tx), model.size());
      case 15 -> {
        Map<Long, Integer> seen = new HashMap<>();
        map.forEach(tx, seen::put);
        check(seen, model);
      }
      case 16 -> assertThat(map.entries(tx)).containsExactlyInAnyOrderElementsOf(model.entrySet());
      case 17 -> scanWhileWriting(tx, model, random);
      default -> {
        map.clear(tx);
        model.clear();
      }
    }
  }

  private void scanWhileWriting(Txn tx, Map<Long, Integer> model, Random random) {
    Set<Long> lasting = new HashSet<>(model.keySet());
    Set<Long> seen = new HashSet<>();
    for (Iterator<Map.Entry<Long, Integer>> scan = map.scan(tx).iterator(); scan.hasNext(); ) {
      Map.Entry<Long, Integer> entry = scan.next();
      check(entry.getValue(), model.get(entry.getKey()));
      check(seen.add(entry.getKey()), true);
      Long key = key(random);
      Integer value = random.nextInt(VALUES);
      if (random.nextInt(3) == 0) {
        check(map.remove(tx, key), model.remove(key));
        lasting.remove(key);
      } else {
        check(map.put(tx, key, value), model.put(key, value));
      }
    }
    check(seen.containsAll(lasting), true);
  }

  private void stepSet(Txn tx, Set<Long> model, Random random) {
    Long key = key(random);
    List<Long> pair = List.of(key, key(random));
    switch (random.nextInt(9)) {
      case 0 -> check(set.contains(tx, key), model.contains(key));
      case 1, 2 -> check(set.add(tx, key), model.add(key));
      case 3 -> check(set.addAll(tx, pair), model.addAll(pair));
      case 4 -> check(set.remove(tx, key), model.remove(key));
      case 5 -> check(set.size(tx), model.size());
      case 6 -> check(set.isEmpty(tx), model.isEmpty());
      case 7 -> {
        Set<Long> seen = new HashSet<>();
        set.forEach(tx, seen::add);
        check(seen, model);
        assertThat(set.toList(tx)).containsExactlyInAnyOrderElementsOf(model);
        assertThat(set.scan(tx)).containsExactlyInAnyOrderElementsOf(model);
      }
      default -> {
        set.clear(tx);
        model.clear();
      }
    }
  }
}
