package dev.entente.store;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyGet;
import static dev.entente.Stm.atomicallyWith;
import static dev.entente.Stm.irrevocably;
import static dev.entente.Stm.snapshot;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.entente.TLong;
import dev.entente.collection.TSet;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A name stands for one collection, wherever and however often it is asked for. */
abstract class NamingContract extends StoreContract {
  private static final List<Function<Store, Object>> KINDS =
      List.of(
          store -> store.variable("name", Long.class, 0L),
          store -> store.counter("name", 0),
          store -> store.map("name", Long.class, Long.class),
          store -> store.sortedMap("name", Long.class, Long.class),
          store -> store.set("name", Long.class),
          store -> store.queue("name", Long.class));

  NamingContract(Opener opener) {
    super(opener);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5})
  void nameKeepsItsObjectAndItsKind(int index) {
    Function<Store, Object> own = KINDS.get(index);
    Object first = own.apply(store);
    assertOtherKindsRefused(own);
    assertThat(own.apply(store)).isSameAs(first);

    reopen();
    assertOtherKindsRefused(own);
    assertThat(own.apply(store)).isNotSameAs(first).isSameAs(own.apply(store));
  }

  private void assertOtherKindsRefused(Function<Store, Object> own) {
    for (Function<Store, Object> other : KINDS) {
      if (!other.equals(own)) {
        assertThatThrownBy(() -> other.apply(store))
            .isInstanceOf(StoreException.class)
            .hasMessageContaining("\"name\"");
      }
    }
  }

  @Test
  void otherTypesAndCapacitiesAreRefusedWhileInUse() {
    store.map("map", String.class, Long.class);
    store.queue("queue", String.class, 3).asQueue().addAll(List.of("a", "b", "c"));

    assertThatThrownBy(() -> store.map("map", String.class, String.class))
        .isInstanceOf(StoreException.class);
    assertThatThrownBy(() -> store.queue("queue", String.class, 4))
        .isInstanceOf(StoreException.class);
    reopen();
    assertThatThrownBy(() -> store.queue("queue", String.class, 2))
        .isInstanceOf(StoreException.class)
        .hasMessageContaining("3 items");
    assertThat(store.queue("queue", String.class, 4).asQueue().remainingCapacity()).isEqualTo(1);
  }

  @Test
  void initialValueCountsOnlyTheFirstTime() {
    store.counter("counter", 1);
    store.variable("variable", String.class, null);

    reopen();
    assertThat(store.counter("counter", 2).peek()).isEqualTo(1);
    assertThat(store.variable("variable", String.class, "other").peek()).isNull();
  }

  @Test
  void refusedInitialValueLeavesTheNameFree() {
    assertThatThrownBy(() -> store.variable("name", Codec.text(String::strip, s -> s), " a"))
        .isInstanceOf(StoreException.class);
    store.counter("name", 1);

    reopen();
    assertThat(store.counter("name", 0).peek()).isEqualTo(1);
  }

  @Test
  void oddNamesStayApartAndUnusedCollectionsAreKept() {
    List<String> names = List.of("", "a", "A", "a\0b", "\ud800", "\ud801", "\"'; --", "null");
    names.forEach(name -> store.counter(name, names.indexOf(name)));
    reopen();
    store.counter("later", 99);

    reopen();
    assertThat(names)
        .allSatisfy(
            name -> assertThat(store.counter(name, -1).peek()).isEqualTo(names.indexOf(name)));
  }

  @Test
  void threadsThatAskAtOnceGetOneObject() {
    WriteGate.Hold hold = gate.holdNext();
    Caller<TLong> first = Caller.call(() -> store.counter("counter", 1));
    hold.awaitReached();
    Caller<TLong> second = Caller.call(() -> store.counter("counter", 2));
    Caller.until("the second asks", () -> second.thread.getState() != Thread.State.RUNNABLE);
    hold.release();

    assertThat(second.result()).isSameAs(first.result());
    assertThat(second.result().peek()).isEqualTo(1);
  }

  @Test
  void bodyMayAskForANewNameAndItsRollbackKeepsTheCollection() {
    assertThatThrownBy(
            () ->
                atomically(
                    tx -> {
                      store.counter("counter", 1).add(tx, 1);
                      throw new IOException();
                    }))
        .isInstanceOf(IOException.class);

    reopen();
    assertThat(store.counter("counter", 9).peek()).isEqualTo(1);
  }

  @Test
  void everyKindOfBodyMayLoadACollection() {
    List<String> names = List.of("plain", "snapshot", "irrevocable", "finalizer");
    names.forEach(name -> store.map(name, String.class, Integer.class).asMap().put("a", 1));
    reopen();
    List<Integer> seen = new ArrayList<>();

    seen.add(atomicallyGet(tx -> store.map("plain", String.class, Integer.class).get(tx, "a")));
    seen.add(snapshot(tx -> store.map("snapshot", String.class, Integer.class).get(tx, "a")));
    seen.add(irrevocably(tx -> store.map("irrevocable", String.class, Integer.class).size(tx)));
    atomicallyWith(
        tx -> store.set("new", String.class).add(tx, "a"),
        added -> seen.add(store.map("finalizer", String.class, Integer.class).peek("a")));

    assertThat(seen).containsExactly(1, 1, 1, 1);
  }

  /** Runs a class's initializer afresh, which the JVM does only once for an ordinary class. */
  private static Class<?> fresh(Class<?> type) throws Exception {
    try (var in = type.getResourceAsStream("/" + type.getName().replace('.', '/') + ".class")) {
      return MethodHandles.lookup()
          .defineHiddenClass(in.readAllBytes(), /* initialize= */ true)
          .lookupClass();
    }
  }

  static final class Seeder {
    static {
      Initialized.store.map("seeded", String.class, Integer.class).asMap().put("a", 1);
    }

    private Seeder() {}
  }

  /** Hands the store to {@link Seeder}. */
  static final class Initialized {
    static volatile Store store;

    private Initialized() {}
  }

  @Test
  void initializerInsideABodyKeepsWhatItStores() {
    Initialized.store = store;
    TLong counter = store.counter("counter", 0);
    assertThatThrownBy(
            () ->
                atomically(
                    tx -> {
                      counter.add(tx, 1);
                      fresh(Seeder.class);
                      throw new IOException();
                    }))
        .isInstanceOf(IOException.class);

    reopen();
    assertThat(store.map("seeded", String.class, Integer.class).asMap()).isEqualTo(Map.of("a", 1));
    assertThat(store.counter("counter", 0).peek()).isZero();
  }

  @Test
  void initializerMayAskForANameWhileAnotherThreadDecodes() {
    store.set("set", String.class).asSet().add("a");
    reopen();
    Initialized.store = store;
    Codec<String> needsTheClass =
        Codec.text(
            element -> element,
            stored -> {
              Caller.call(
                      () -> {
                        fresh(Seeder.class);
                        return true;
                      })
                  .result();
              return stored;
            });

    assertThat(store.set("set", needsTheClass).asSet()).containsExactly("a");
    assertThat(store.map("seeded", String.class, Integer.class).asMap()).containsKey("a");
  }

  /** So does the initializer of a stored class that keeps its own collection in a static field. */
  @Test
  void decodingMayAskForTheCollectionThatIsBeingLoaded() {
    store.set("set", String.class).asSet().add("a");
    reopen();
    AtomicBoolean first = new AtomicBoolean(true);
    AtomicReference<TSet<String>> inner = new AtomicReference<>();
    Codec<String> asking =
        Codec.text(
            element -> element,
            stored -> {
              if (first.getAndSet(false)) {
                inner.set(store.set("set", String.class));
              }
              return stored;
            });

    assertThat(store.set("set", asking)).isSameAs(inner.get());
  }
}
