package dev.entente.store;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyAsync;
import static dev.entente.Stm.atomicallyGet;
import static dev.entente.Stm.atomicallyWith;
import static dev.entente.Stm.irrevocably;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.entente.InvariantException;
import dev.entente.Registration;
import dev.entente.Stm;
import dev.entente.TLong;
import dev.entente.TVar;
import dev.entente.Txn;
import dev.entente.TxnAction;
import dev.entente.TxnFunction;
import dev.entente.collection.TMap;
import dev.entente.collection.TQueue;
import dev.entente.collection.TSortedMap;
import dev.entente.store.storage.Edit;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The library's features work on stored state, and what they leave is what is stored. */
abstract class FeatureContract extends StoreContract {
  FeatureContract(Opener opener) {
    super(opener);
  }

  @BeforeEach
  void makeCollections() {
    useCollections();
  }

  @Test
  void boundedQueueHandsEveryItemOver() {
    TQueue<Integer> pipe = store.queue("pipe", Integer.class, 2);
    Caller<?> consumer =
        Caller.run(
            () -> {
              for (int i = 0; i < 40; i++) {
                atomically(tx -> number.add(tx, pipe.take(tx)));
              }
            });
    assertThat(consumer.waitsForChange()).isTrue();
    IntStream.range(0, 42).forEach(i -> atomically(tx -> pipe.put(tx, i)));
    consumer.result();

    reopen();
    assertThat(number.peek()).isEqualTo(39 * 40 / 2);
    assertThat(store.queue("pipe", Integer.class).asQueue()).containsExactly(40, 41);
  }

  @Test
  void abandonedBlocksAreNotStored() {
    atomically(
        tx -> {
          map.put(tx, "outer", 1);
          tx.orElseRun(
              first -> {
                map.put(first, "first", 1);
                queue.take(first);
              },
              second -> map.put(second, "second", 1));
          atomically(inner -> map.put(inner, "nested", 1));
          try {
            atomically(
                inner -> {
                  map.clear(inner);
                  queue.put(inner, "failed");
                  throw new IOException();
                });
          } catch (IOException e) {
            set.add(tx, "caught");
          }
          tx.beforeCommit(last -> map.put(last, "last", 1));
        });

    reopen();
    assertThat(map.asMap()).containsOnlyKeys("outer", "second", "nested", "last");
    assertThat(set.asSet()).containsExactly("caught");
    assertThat(queue.asQueue()).isEmpty();
  }

  @Test
  void deferredWritesAreStored() {
    TLong twice = store.counter("twice", 0);
    atomically(
        tx -> {
          number.add(tx, 21);
          twice.setDeferred(tx, number.defer(tx).map(n -> 2 * n));
          text.updateDeferred(tx, old -> old + "er");
        });

    reopen();
    assertThat(store.counter("twice", 0).peek()).isEqualTo(42);
    assertThat(text.peek()).isEqualTo("older");
  }

  @Test
  void writesThroughViewsAreStored() {
    map.asMap().putAll(Map.of("a", 1, "b", 2, "c", 3));
    map.asMap().values().removeIf(value -> value == 2);
    map.asMap().replaceAll((key, value) -> 10 * value);
    sorted.asMap().putAll(Map.of(1, "a", 2, "b", 3, "c"));
    sorted.asMap().headMap(3).clear();
    set.asSet().addAll(List.of("a", "b"));
    set.asSet().retainAll(Set.of("b"));
    queue.asQueue().addAll(List.of("a", "b", "c"));
    queue.asQueue().drainTo(new ArrayList<>(), 1);
    queue.asQueue().remove("c");

    reopen();
    assertThat(map.asMap()).isEqualTo(Map.of("a", 10, "c", 30));
    assertThat(sorted.asMap()).isEqualTo(Map.of(3, "c"));
    assertThat(set.asSet()).containsExactly("b");
    assertThat(queue.asQueue()).containsExactly("b");
  }

  @Test
  void everyEntryPointStores() {
    irrevocably(tx -> set.add(tx, "irrevocably"));
    atomicallyWith(tx -> set.add(tx, "finalizer"), added -> {});
    atomicallyAsync(Caller::run, tx -> set.add(tx, "async")).join();
    Stm.named("stored").withTimeout(Duration.ofMinutes(1)).atomically(tx -> set.add(tx, "named"));

    reopen();
    assertThat(set.asSet()).containsOnly("irrevocably", "finalizer", "async", "named");
  }

  @Test
  void brokenInvariantAndFailedFinalizerStoreNothing() {
    Registration rule = Stm.invariant("not negative", tx -> number.get(tx) >= 0);
    assertThatThrownBy(() -> atomically(tx -> number.add(tx, -1)))
        .isInstanceOf(InvariantException.class);
    rule.close();
    assertThatThrownBy(
            () ->
                atomicallyWith(
                    tx -> text.getAndSet(tx, "new"),
                    old -> {
                      throw new IOException();
                    }))
        .isInstanceOf(IOException.class);
    atomically(tx -> set.add(tx, "later"));

    reopen();
    assertThat(number.peek()).isZero();
    assertThat(text.peek()).isEqualTo("old");
    assertThat(set.asSet()).containsExactly("later");
  }

  @Test
  void hooksAndListenersMayCommit() {
    Registration listener =
        text.onChange(Runnable::run, (before, after) -> atomically(tx -> set.add(tx, after)));
    atomically(
        tx -> {
          text.set(tx, "new");
          tx.afterCommit(() -> atomically(later -> set.add(later, "hook")));
        });
    listener.close();

    reopen();
    assertThat(set.asSet()).containsOnly("new", "hook");
  }

  @Test
  void writingTwoStoresHasNoEffect() {
    Store second = open("second", new WriteGate());
    TLong other = second.counter("number", 0);
    TLong ordinary = TLong.of(0);
    TxnFunction<Object, RuntimeException> both =
        tx -> {
          List.of(ordinary, number, other).forEach(each -> each.add(tx, 1));
          return null;
        };

    assertThatThrownBy(() -> atomicallyGet(both)).isInstanceOf(IllegalStateException.class);
    assertThatThrownBy(() -> irrevocably(both)).isInstanceOf(IllegalStateException.class);
    assertThatThrownBy(() -> atomicallyWith(both, result -> Thread.currentThread().interrupt()))
        .isInstanceOf(IllegalStateException.class);

    assertThat(Thread.interrupted()).as("the finalizer ran").isFalse();
    assertThat(List.of(ordinary, number, other)).extracting(TLong::peek).containsOnly(0L);
    reopen();
    second.close();
    assertThat(number.peek()).isZero();
    assertThat(open("second", new WriteGate()).counter("number", 9).peek()).isZero();
  }

  @Test
  void oneStoreMayBeWrittenWhileAnotherIsReadOrRolledBack() {
    TLong other = open("second", new WriteGate()).counter("number", 5);
    atomically(
        tx ->
            tx.orElseRun(
                first -> {
                  other.set(first, 0);
                  first.retry();
                },
                second -> number.set(second, other.get(second))));

    reopen();
    assertThat(number.peek()).isEqualTo(5);
  }

  @Test
  void refusedValueHasNoEffect() {
    Codec<String> lossy = Codec.text(String::strip, stored -> stored);
    TVar<String> variable = store.variable("lossy variable", lossy, "");
    TMap<String, String> pairs = store.map("lossy map", lossy, lossy);
    TQueue<String> items = store.queue("lossy queue", lossy);
    TLong ordinary = TLong.of(0);
    List<Object> effects = new ArrayList<>();
    List<TxnAction<RuntimeException>> refused =
        List.of(
            tx -> variable.set(tx, " a"),
            tx -> variable.updateDeferred(tx, old -> " a"),
            tx -> pairs.put(tx, " a", "a"),
            tx -> pairs.put(tx, "a", " a"),
            tx -> items.putAll(tx, List.of("a", " a")));
    int writes = gate.writes();

    for (TxnAction<RuntimeException> write : refused) {
      TxnFunction<Object, RuntimeException> body =
          tx -> {
            ordinary.add(tx, 1);
            number.add(tx, 1);
            write.run(tx);
            tx.afterCommit(() -> effects.add("hook"));
            return "result";
          };
      assertThatThrownBy(() -> atomicallyGet(body)).isExactlyInstanceOf(StoreException.class);
      assertThatThrownBy(() -> atomicallyWith(body, effects::add))
          .isExactlyInstanceOf(StoreException.class);
    }

    assertThat(effects).isEmpty();
    assertThat(gate.writes()).isEqualTo(writes);
    assertThat(List.of(ordinary, number)).extracting(TLong::peek).containsOnly(0L);
    assertThat(variable.peek()).isEmpty();
    assertThat(pairs.asMap()).isEmpty();
    atomically(tx -> items.put(tx, "b"));
    reopen();
    assertThat(store.queue("lossy queue", lossy).asQueue()).containsExactly("b");
  }

  /** These keys are one to the map, though their stored forms differ. */
  @Test
  void keysThatCompareEqualShareARow() {
    List<BigDecimal> one = Stream.of("1", "1.0", "1.00").map(BigDecimal::new).toList();
    TSortedMap<BigDecimal, String> prices = store.sortedMap("p", BigDecimal.class, String.class);
    atomically(tx -> prices.put(tx, one.get(0), "a"));
    atomically(tx -> prices.put(tx, one.get(1), "b"));
    atomically(
        tx -> {
          prices.remove(tx, one.get(1));
          prices.put(tx, one.get(2), "c");
        });
    List<Map.Entry<BigDecimal, String>> before = atomicallyGet(tx -> prices.scan(tx).toList());

    reopen();
    TSortedMap<BigDecimal, String> again = store.sortedMap("p", BigDecimal.class, String.class);
    assertThat(List.copyOf(again.asMap().entrySet())).isEqualTo(before);
    atomically(tx -> again.remove(tx, one.get(1)));
    reopen();
    assertThat(store.sortedMap("p", BigDecimal.class, String.class).asMap()).isEmpty();
  }

  @Test
  void takeFromALongQueueWritesWhatOneFromAShortQueueDoes() {
    atomically(tx -> queue.putAll(tx, List.of("a", "a")));
    atomically(queue::take);
    List<Edit> fromShort = gate.lastEdits();
    atomically(tx -> queue.putAll(tx, Collections.nCopies(5_000, "a")));
    reopen();

    atomically(queue::take);

    assertThat(gate.lastEdits()).hasSameSizeAs(fromShort).allMatch(edit -> edit.value() == null);
    assertThat(fromShort).hasSize(1);
  }

  @Test
  void contendedCommitsAreStoredAsTheyHappened() {
    List<Caller<Object>> writers = new ArrayList<>();
    for (int i = 0; i < 8; i++) {
      Random random = new Random(i);
      writers.add(
          Caller.run(
              () -> {
                for (int round = 0; round < 60; round++) {
                  int key = random.nextInt(6);
                  atomically(tx -> churn(tx, key));
                }
              }));
    }
    writers.forEach(Caller::result);
    List<Object> before = contents();

    reopen();
    assertThat(number.peek()).isEqualTo(8 * 60);
    assertThat(contents()).isEqualTo(before);
  }

  private void churn(Txn tx, int key) {
    number.add(tx, 1);
    map.merge(tx, "key" + key, 1, Integer::sum);
    if (sorted.remove(tx, key) == null) {
      sorted.put(tx, key, "here");
      queue.putAll(tx, List.of("a" + key, "b" + key));
    } else if (!queue.remove(tx, "b" + key)) {
      queue.poll(tx);
    }
  }

  private List<Object> contents() {
    return List.of(
        Map.copyOf(map.asMap()), Map.copyOf(sorted.asMap()), List.copyOf(queue.asQueue()));
  }
}
