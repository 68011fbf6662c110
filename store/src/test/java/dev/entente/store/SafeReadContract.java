package dev.entente.store;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyAsync;
import static dev.entente.Stm.atomicallyGet;
import static dev.entente.Stm.atomicallyWith;
import static dev.entente.Stm.irrevocably;
import static dev.entente.Stm.snapshot;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.entente.Stm;
import dev.entente.TLong;
import dev.entente.TVar;
import dev.entente.Txn;
import dev.entente.TxnAction;
import dev.entente.TxnFunction;
import dev.entente.TxnTimeoutException;
import dev.entente.collection.TMap;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** No way of reading gives out what a crash could undo. */
abstract class SafeReadContract extends StoreContract {
  private static final Duration BRIEF = Duration.ofMillis(1);

  SafeReadContract(Opener opener) {
    super(opener);
  }

  private interface Read extends TxnFunction<Object, RuntimeException> {}

  /** A read, and what it gives after a change to the state that {@link #reset} makes. */
  private record Case(
      String name, TxnAction<RuntimeException> change, Read read, Object expected) {}

  /** The ways to act on a read. */
  enum Way {
    RESULT((read, act) -> act.accept(atomicallyGet(read))),
    EXCEPTION(
        (read, act) -> {
          AtomicReference<Object> seen = new AtomicReference<>();
          try {
            atomically(
                tx -> {
                  seen.set(read.apply(tx));
                  throw new IOException();
                });
          } catch (IOException e) {
            act.accept(seen.get());
          }
        }),
    WRITER_OF_MEMORY(
        (read, act) -> {
          TVar<Object> copy = TVar.of(null);
          atomically(tx -> copy.set(tx, read.apply(tx)));
          act.accept(copy.peek());
        }),
    ABANDONED_ALTERNATIVE(
        (read, act) -> {
          AtomicReference<Object> seen = new AtomicReference<>();
          atomically(
              tx ->
                  tx.orElseRun(
                      first -> {
                        seen.set(read.apply(first));
                        first.retry();
                      },
                      second -> {}));
          act.accept(seen.get());
        }),
    REUSED_BLOCK((read, act) -> act.accept(atomicallyGet(tx -> tx.reuse("key", read)))),
    FINALIZER((read, act) -> atomicallyWith(read, act::accept)),
    ASYNC((read, act) -> atomicallyAsync(Runnable::run, read).thenAccept(act).join()),
    SNAPSHOT((read, act) -> snapshot(tx -> actOn(read.apply(tx), act))),
    IRREVOCABLY((read, act) -> irrevocably(tx -> actOn(read.apply(tx), act)));

    @SuppressWarnings("ImmutableEnumChecker") // the lambdas have no state
    private final BiConsumer<Read, Consumer<Object>> run;

    Way(BiConsumer<Read, Consumer<Object>> run) {
      this.run = run;
    }

    private static Object actOn(Object seen, Consumer<Object> act) {
      act.accept(seen);
      return seen;
    }
  }

  @BeforeEach
  void makeCollections() {
    useCollections();
  }

  private void reset() {
    atomically(
        tx -> {
          text.set(tx, "old");
          number.set(tx, 0);
          map.clear(tx);
          map.put(tx, "a", 1);
          sorted.clear(tx);
          sorted.put(tx, 10, "ten");
          sorted.put(tx, 20, "twenty");
          set.clear(tx);
          set.add(tx, "a");
          queue.drain(tx);
          queue.put(tx, "a");
        });
  }

  private List<Case> cases() {
    return List.of(
        new Case("variable", tx -> text.set(tx, "new"), text::get, "new"),
        new Case("test", tx -> text.set(tx, "new"), tx -> text.test(tx, "new"::equals), true),
        new Case("counter", tx -> number.add(tx, 1), number::get, 1L),
        new Case("counter test", tx -> number.add(tx, 1), tx -> number.test(tx, n -> n > 0), true),
        new Case("forced", tx -> number.add(tx, 1), tx -> number.defer(tx).get(tx), 1L),
        new Case("changed key", tx -> map.put(tx, "a", 2), tx -> map.get(tx, "a"), 2),
        new Case("new key", tx -> map.put(tx, "b", 2), tx -> map.containsKey(tx, "b"), true),
        new Case("absent key", tx -> map.remove(tx, "a"), tx -> map.get(tx, "a"), null),
        new Case("cleared key", map::clear, tx -> map.containsKey(tx, "a"), false),
        new Case("size", tx -> map.put(tx, "b", 2), map::size, 2),
        new Case("empty map", tx -> map.remove(tx, "a"), map::isEmpty, true),
        new Case("empty scan", tx -> map.remove(tx, "a"), tx -> map.scan(tx).toList(), List.of()),
        new Case(
            "scan",
            tx -> map.put(tx, "a", 2),
            tx -> map.scan(tx).toList(),
            List.of(Map.entry("a", 2))),
        new Case("sorted key", tx -> sorted.put(tx, 10, "x"), tx -> sorted.get(tx, 10), "x"),
        new Case("sorted absence", tx -> sorted.remove(tx, 10), tx -> sorted.get(tx, 10), null),
        new Case("sorted size", sorted::pollLastEntry, sorted::size, 1),
        new Case("sorted clear", sorted::clear, sorted::isEmpty, true),
        new Case("first key", sorted::pollFirstEntry, sorted::firstKey, 20),
        new Case("neighbour", tx -> sorted.put(tx, 15, "x"), tx -> sorted.higherKey(tx, 10), 15),
        new Case("empty range", tx -> sorted.remove(tx, 10), tx -> keysFrom5To15(tx), List.of()),
        new Case("range", tx -> sorted.put(tx, 7, "x"), tx -> keysFrom5To15(tx), List.of(7, 10)),
        new Case("element", tx -> set.add(tx, "b"), tx -> set.contains(tx, "b"), true),
        new Case("absent element", tx -> set.remove(tx, "a"), tx -> set.contains(tx, "a"), false),
        new Case("empty set", set::clear, set::toList, List.of()),
        new Case("empty queue", queue::take, queue::isEmpty, true),
        new Case("no head", queue::take, queue::peek, null),
        new Case("nothing to poll", queue::take, queue::poll, null),
        new Case("queue size", tx -> queue.put(tx, "b"), queue::size, 2),
        new Case("items", tx -> queue.put(tx, "b"), queue::toList, List.of("a", "b")),
        new Case("removed item", tx -> queue.remove(tx, "a"), queue::toList, List.of()),
        new Case("view in a body", tx -> map.put(tx, "a", 2), tx -> map.asMap().get("a"), 2),
        // This one cannot be undone, so it comes last.
        new Case("closed queue", queue::close, queue::isClosed, true));
  }

  private List<Integer> keysFrom5To15(Txn tx) {
    List<Integer> keys = new ArrayList<>();
    sorted.forEachInRange(tx, 5, 15, (key, value) -> keys.add(key));
    return keys;
  }

  @ParameterizedTest
  @EnumSource
  void everyReadWaitsForWhatItSaw(Way way) {
    List<String> early = new ArrayList<>();
    for (Case each : cases()) {
      if (way == Way.SNAPSHOT && each.name.equals("nothing to poll")) {
        continue; // A snapshot may not call what could write.
      }
      if (actsEarly(each.change, act -> way.run.accept(each.read, act), each.expected)) {
        early.add(each.name);
      }
    }
    assertThat(early).isEmpty();
  }

  private boolean actsEarly(
      TxnAction<RuntimeException> change, Consumer<Consumer<Object>> reader, Object expected) {
    reset();
    List<Object> seen = new CopyOnWriteArrayList<>();
    Unsafe unsafe = commitUnsafely(change);
    Caller<?> caller = Caller.run(() -> reader.accept(seen::add));
    boolean early = !caller.waitsForWrite() || !seen.isEmpty();
    unsafe.makeSafe();
    caller.result();
    assertThat(seen).containsExactly(expected);
    return early;
  }

  private void assertWaits(
      TxnAction<RuntimeException> change, Supplier<Object> read, Object expected) {
    assertThat(actsEarly(change, act -> act.accept(read.get()), expected))
        .as("acted before the write")
        .isFalse();
  }

  @Test
  void viewsWait() {
    assertWaits(tx -> map.put(tx, "a", 2), () -> map.asMap().get("a"), 2);
    assertWaits(tx -> map.remove(tx, "a"), () -> map.asMap().containsKey("a"), false);
    assertWaits(tx -> map.put(tx, "a", 2), () -> map.asMap().containsValue(2), true);
    assertWaits(tx -> map.put(tx, "b", 2), () -> map.asMap().size(), 2);
    assertWaits(tx -> map.put(tx, "b", 2), () -> map.asMap().putIfAbsent("b", 3), 2);
    assertWaits(tx -> map.remove(tx, "a"), () -> map.asMap().remove("a"), null);
    assertWaits(tx -> map.put(tx, "a", 2), () -> map.asMap().values().iterator().next(), 2);
    assertWaits(map::clear, () -> map.asMap().keySet().iterator().hasNext(), false);
    assertWaits(tx -> sorted.put(tx, 10, "x"), () -> sorted.asMap().get(10), "x");
    assertWaits(sorted::pollFirstEntry, () -> sorted.asMap().firstKey(), 20);
    assertWaits(sorted::pollFirstEntry, () -> sorted.asMap().headMap(15).isEmpty(), true);
    assertWaits(sorted::pollFirstEntry, () -> sorted.asMap().keySet().iterator().next(), 20);
    assertWaits(set::clear, () -> set.asSet().contains("a"), false);
    assertWaits(tx -> set.add(tx, "b"), () -> set.asSet().add("b"), false);
    assertWaits(queue::take, () -> queue.asQueue().peek(), null);
    assertWaits(queue::take, () -> queue.asQueue().poll(), null);
    assertWaits(queue::take, () -> queue.asQueue().iterator().hasNext(), false);
  }

  @Test
  void deferredReadsWait() {
    assertWaits(tx -> number.add(tx, 1), () -> atomicallyGet(number::defer).result(), 1L);
    TVar<String> copy = TVar.of("");
    assertWaits(
        tx -> text.set(tx, "new"),
        () -> {
          atomically(tx -> copy.setDeferred(tx, text.defer(tx)));
          return copy.peek();
        },
        "new");
  }

  @Test
  void timeoutsWait() {
    assertWaits(queue::take, () -> atomicallyGet(tx -> queue.poll(tx, BRIEF)), null);
    assertWaits(
        queue::take,
        () -> catchThrowable(() -> Stm.withTimeout(BRIEF).atomically(queue::take)).getClass(),
        TxnTimeoutException.class);
  }

  @Test
  void writesThatChangeNothingWait() {
    assertWaits(
        tx -> text.set(tx, "new"), () -> atomicallyGet(tx -> text.getAndSet(tx, "new")), "new");
    assertWaits(tx -> map.remove(tx, "a"), () -> atomicallyGet(tx -> map.remove(tx, "a")), null);
    assertWaits(set::clear, () -> irrevocably(tx -> set.remove(tx, "a")), false);
    assertWaits(map::clear, () -> clear(map), true);
  }

  private static boolean clear(TMap<?, ?> map) {
    atomically(map::clear);
    return true;
  }

  @Test
  void eachReadOfAnIrrevocableBodyWaits() {
    AtomicReference<String> seen = new AtomicReference<>();
    Unsafe unsafe = commitUnsafely(tx -> text.set(tx, "new"));
    Caller<?> reader =
        Caller.call(
            () ->
                irrevocably(
                    tx -> {
                      number.get(tx);
                      return seen.getAndSet(text.get(tx));
                    }));
    assertThat(reader.waitsForWrite()).isTrue();
    assertThat(seen.get()).isNull();
    unsafe.makeSafe();
    reader.result();
    assertThat(seen).hasValue("new");
  }

  /** The engine runs a body without a log, or directly, once it has long been harmless. */
  @ParameterizedTest
  @CsvSource({"0, false", "0, true", "1, false", "40, false", "40, true"})
  void practisedBodyWaits(int ordinaryReads, boolean practisedOnStore) {
    List<TLong> ordinary = Stream.generate(() -> TLong.of(0)).limit(ordinaryReads).toList();
    AtomicReference<TLong> last = new AtomicReference<>(practisedOnStore ? number : TLong.of(0));
    Read body = tx -> ordinary.stream().mapToLong(each -> each.get(tx)).sum() + last.get().get(tx);
    CompletableFuture<Void> practised = new CompletableFuture<>();
    CompletableFuture<Void> changed = new CompletableFuture<>();
    Caller<Object> reader =
        Caller.call(
            () -> {
              for (int i = 0; i < 500; i++) {
                atomicallyGet(body);
              }
              practised.complete(null);
              changed.join();
              last.set(number);
              return atomicallyGet(body);
            });
    practised.join();
    Unsafe unsafe = commitUnsafely(tx -> number.set(tx, 7));
    changed.complete(null);

    assertThat(reader.waitsForWrite()).isTrue();
    unsafe.makeSafe();
    assertThat(reader.result()).isEqualTo(7L);
  }

  @ParameterizedTest
  @EnumSource
  void nobodyActsOnAWriteThatFails(Way way) {
    List<Object> seen = new CopyOnWriteArrayList<>();
    Unsafe unsafe = commitUnsafely(tx -> text.set(tx, "new"));
    Caller<?> reader = Caller.run(() -> way.run.accept(text::get, seen::add));
    assertThat(reader.waitsForWrite()).isTrue();

    unsafe.hold().end(WriteGate.Outcome.FAILED_BEFORE_STORING);

    Throwable failure = reader.failure();
    assertThat(way == Way.ASYNC ? failure.getCause() : failure)
        .isExactlyInstanceOf(StoreException.class);
    assertThat(seen).isEmpty();
  }

  @Test
  void readersOfSafeKeysDoNotWait() {
    atomically(tx -> IntStream.range(0, 9).forEach(i -> map.put(tx, "key" + i, i)));
    Unsafe unsafe = commitUnsafely(tx -> map.put(tx, "key0", -1));

    List<Caller<Integer>> readers =
        IntStream.range(1, 9)
            .mapToObj(i -> Caller.call(() -> atomicallyGet(tx -> map.get(tx, "key" + i))))
            .toList();

    // A store may tell keys apart by a hash, so one can be unlucky.
    assertThat(readers.stream().filter(Caller::waitsForWrite).count()).isLessThan(2);
    unsafe.makeSafe();
    assertThat(readers).extracting(Caller::result).containsExactly(1, 2, 3, 4, 5, 6, 7, 8);
  }

  @Test
  void peekAndOrdinaryStateDoNotWait() {
    TLong ordinary = TLong.of(0);
    commitUnsafely(tx -> text.set(tx, "new"));
    int writes = gate.writes();

    assertThat(text.peek()).isEqualTo("new");
    atomically(tx -> ordinary.add(tx, 1));
    assertThat((long) snapshot(ordinary::get)).isEqualTo(1);
    assertThat((long) irrevocably(ordinary::get)).isEqualTo(1);
    assertThat(gate.writes()).isEqualTo(writes);
  }
}
