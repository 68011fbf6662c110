package dev.entente.store;

import static dev.entente.Stm.atomicallyGet;
import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.Txn;
import dev.entente.collection.TQueue;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Random programs do to a store what they do to plain collections, however often it is reopened.
 */
abstract class ModelContract extends StoreContract {
  private static final int CAPACITY = 12;

  ModelContract(Opener opener) {
    super(opener);
  }

  private static final class Model {
    String text = "old";
    long number;
    final Map<String, Integer> map = new HashMap<>();
    final TreeMap<Integer, String> sorted = new TreeMap<>();
    final Set<String> set = new HashSet<>();
    final List<List<String>> queues = List.of(new ArrayList<>(), new ArrayList<>());
    final boolean[] closed = new boolean[2];

    Model copy() {
      Model copy = new Model();
      copy.text = text;
      copy.number = number;
      copy.map.putAll(map);
      copy.sorted.putAll(sorted);
      copy.set.addAll(set);
      for (int i = 0; i < 2; i++) {
        copy.queues.get(i).addAll(queues.get(i));
        copy.closed[i] = closed[i];
      }
      return copy;
    }
  }

  private static final class Abandoned extends Exception {
    private static final long serialVersionUID = 1L;
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5, 6})
  void storeAgreesWithTheModel(long seed) {
    Random random = new Random(seed);
    useCollections();
    Model model = new Model();
    for (int step = 0; step < 150; step++) {
      Model before = model;
      long program = random.nextLong();
      boolean mayClose = step > 120;
      try {
        model = atomicallyGet(tx -> block(tx, before, new Random(program), mayClose));
      } catch (Abandoned e) {
        model = before;
      }
      if (random.nextInt(10) == 0 || step == 149) {
        reopen();
        assertHolds(model, "after step " + step);
      }
    }
  }

  private TQueue<String> queue(int which) {
    return which == 0 ? queue : store.queue("bounded", String.class, CAPACITY);
  }

  private void assertHolds(Model model, String when) {
    assertThat(text.peek()).as(when).isEqualTo(model.text);
    assertThat(number.peek()).as(when).isEqualTo(model.number);
    assertThat(map.asMap()).as(when).isEqualTo(model.map);
    assertThat(sorted.asMap()).as(when).containsExactlyEntriesOf(model.sorted);
    assertThat(set.asSet()).as(when).isEqualTo(model.set);
    for (int i = 0; i < 2; i++) {
      assertThat(List.copyOf(queue(i).asQueue())).as(when).isEqualTo(model.queues.get(i));
      assertThat((boolean) atomicallyGet(queue(i)::isClosed)).as(when).isEqualTo(model.closed[i]);
    }
  }

  /** Runs some operations and nested blocks, and returns the model after them. */
  private Model block(Txn tx, Model before, Random random, boolean mayClose) throws Abandoned {
    Model model = before.copy();
    for (int left = 1 + random.nextInt(8); left > 0; left--) {
      int choice = random.nextInt(12);
      if (choice == 0) {
        Model outer = model;
        try {
          model = atomicallyGet(inner -> block(inner, outer, random, mayClose));
        } catch (Abandoned e) {
          model = outer;
        }
      } else if (choice < 6) {
        changeKeyed(tx, model, random);
      } else {
        changeQueue(tx, model, random, mayClose);
      }
    }
    if (random.nextInt(8) == 0) {
      throw new Abandoned();
    }
    return model;
  }

  private void changeKeyed(Txn tx, Model model, Random random) {
    int n = random.nextInt(12);
    String word = "w" + random.nextInt(12);
    switch (random.nextInt(16)) {
      case 0 -> {
        model.text = n == 0 ? null : word;
        text.set(tx, model.text);
      }
      case 1 -> {
        model.number += n;
        number.add(tx, n);
      }
      case 2, 3 -> assertThat(map.put(tx, word, n)).isEqualTo(model.map.put(word, n));
      case 4 -> assertThat(map.remove(tx, word)).isEqualTo(model.map.remove(word));
      case 5 ->
          assertThat(map.merge(tx, word, n, Integer::sum))
              .isEqualTo(model.map.merge(word, n, Integer::sum));
      case 6, 7 -> assertThat(sorted.put(tx, n, word)).isEqualTo(model.sorted.put(n, word));
      case 8 -> assertThat(sorted.remove(tx, n)).isEqualTo(model.sorted.remove(n));
      case 9 -> assertThat(sorted.pollFirstEntry(tx)).isEqualTo(model.sorted.pollFirstEntry());
      case 10 -> {
        // Enough keys to split pages, and later to merge them.
        for (int key = 40 * n; key < 40 * n + 90; key++) {
          sorted.put(tx, key, word);
          model.sorted.put(key, word);
        }
      }
      case 11 -> {
        sorted.asMap().subMap(40 * n, 40 * n + 150).clear();
        model.sorted.subMap(40 * n, 40 * n + 150).clear();
      }
      case 12, 13 -> assertThat(set.add(tx, word)).isEqualTo(model.set.add(word));
      case 14 -> assertThat(set.remove(tx, word)).isEqualTo(model.set.remove(word));
      default -> {
        if (n < 3) {
          map.clear(tx);
          model.map.clear();
        } else if (n < 6) {
          sorted.clear(tx);
          model.sorted.clear();
        } else if (n < 9) {
          set.clear(tx);
          model.set.clear();
        }
      }
    }
  }

  private void changeQueue(Txn tx, Model model, Random random, boolean mayClose) {
    int which = random.nextInt(2);
    TQueue<String> real = queue(which);
    List<String> items = model.queues.get(which);
    int room = model.closed[which] ? 0 : (which == 0 ? 60 : CAPACITY) - items.size();
    String item = "i" + random.nextInt(20);
    String head = items.isEmpty() ? null : items.get(0);
    int n = random.nextInt(10);
    switch (random.nextInt(14)) {
      case 0, 1 -> {
        if (room > 0) {
          real.put(tx, item);
          items.add(item);
        }
      }
      case 2 -> {
        if (which == 1 && !model.closed[which]) {
          assertThat(real.offer(tx, item)).isEqualTo(room > 0 && items.add(item));
        }
      }
      case 3, 4, 5 -> {
        if (room > 0) {
          List<String> more = random.ints(Math.min(n, room), 0, 20).mapToObj(i -> "i" + i).toList();
          real.putAll(tx, more);
          items.addAll(more);
        }
      }
      case 6 -> {
        if (head != null) {
          assertThat(n < 5 ? real.take(tx) : real.takeOrNull(tx)).isEqualTo(items.remove(0));
        }
      }
      case 7 -> assertThat(real.poll(tx)).isEqualTo(head == null ? null : items.remove(0));
      case 8, 9 -> {
        String target = items.isEmpty() ? item : items.get(random.nextInt(items.size()));
        assertThat(real.remove(tx, target)).isEqualTo(items.remove(target));
      }
      case 10 ->
          assertThat(real.removeIf(tx, each -> each.endsWith("" + n)))
              .isEqualTo(items.removeIf(each -> each.endsWith("" + n)));
      case 11 -> {
        List<String> front = items.subList(0, n == 0 ? items.size() : Math.min(n, items.size()));
        assertThat(n == 0 ? real.drain(tx) : real.drain(tx, n)).isEqualTo(front);
        front.clear();
      }
      case 12 -> {
        if (mayClose && n < 3) {
          real.close(tx);
          model.closed[which] = true;
        }
      }
      default -> {
        assertThat(real.peek(tx)).isEqualTo(head);
        assertThat(real.size(tx)).isEqualTo(items.size());
        assertThat(real.toList(tx)).isEqualTo(items);
      }
    }
  }
}
