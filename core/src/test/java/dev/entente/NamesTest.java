package dev.entente;

import static dev.entente.Stm.atomically;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.entente.collection.TBroadcast;
import dev.entente.collection.TDeque;
import dev.entente.collection.TMap;
import dev.entente.collection.TPriorityQueue;
import dev.entente.collection.TQueue;
import dev.entente.collection.TSet;
import dev.entente.collection.TSortedMap;
import dev.entente.support.Garbage;
import dev.entente.support.Staged;
import dev.entente.support.Worker;
import dev.entente.sync.TMVar;
import dev.entente.sync.TPromise;
import dev.entente.sync.TSemaphore;
import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class NamesTest {
  @Test
  void toStringShowsTheName() {
    assertThat(
            Stream.of(
                    TVar.of("x").named("old").named("a"),
                    TLong.of(1).named("b"),
                    TArray.filled(0, "").named("c"),
                    TLongArray.ofLength(40).named("d"),
                    TStruct.of(1, 2).named("e"),
                    TMap.create().named("f"),
                    TSortedMap.<String, String>create().named("g"),
                    TSet.create().named("h"),
                    TQueue.unbounded().named("i"),
                    TDeque.create().named("j"),
                    TPriorityQueue.<String>create().named("k"),
                    TBroadcast.create().named("l"),
                    TMVar.of(1).named("m"),
                    TPromise.create().named("n"),
                    TSemaphore.of(2).named("o"),
                    TLong.of(1))
                .map(Object::toString))
        .containsExactly(
            "a: TVar[x]",
            "b: TLong[1]",
            "c: TArray[length 0]",
            "d: TLongArray[length 40]",
            "e: TStruct[1 words, 2 references]",
            "f: TMap",
            "g: TSortedMap",
            "h: TSet",
            "i: TQueue",
            "j: TDeque",
            "k: TPriorityQueue",
            "l: TBroadcast",
            "m: TMVar[1]",
            "n: TPromise.pending",
            "o: TSemaphore[2]",
            "TLong[1]");
  }

  @Test
  void toStringReadsNothingInTheTransactionEvenThroughAValue() {
    TMap<String, Integer> map = TMap.create();
    TVar<Object> holder = TVar.of(map.asMap());
    TLong count = TLong.of(0);
    List<Object> shown = List.of(map, holder, count, TMVar.of(map.asMap()));
    Staged staged = new Staged();
    staged.atomically(
        tx -> {
          count.set(tx, 7);
          assertThat(shown.toString()).contains("TVar[MapView@", "TLong[0]", "TMVar[MapView@");
          staged.duringFirstRun(
              rival -> {
                map.put(rival, "key", 1);
                holder.set(rival, map.asMap());
              });
        });
    assertThat(staged.runs()).isOne();
    assertThat(holder).hasToString("TVar[{key=1}]");
  }

  @Test
  void aNameKeepsNothingAlive() {
    Garbage.awaitCollected(new WeakReference<>(TLong.of(0).named("short-lived")));
  }

  @Test
  void namingAMapLosesNoConcurrentInsertion() {
    TMap<Integer, Integer> map = TMap.create();
    Worker.whileRepeating(
        () -> map.named("busy"),
        () -> IntStream.range(0, 2000).forEach(key -> map.asMap().put(key, key)));
    assertThat(IntStream.range(0, 2000)).allMatch(key -> key.equals(map.peek(key)));
  }

  @Test
  void onlyAGeneratedStructIsNamedAsOne() {
    assertThatIllegalArgumentException().isThrownBy(() -> Stm.nameStruct("text", "name"));
  }

  @Test
  void aWaitingThreadsBlockerNamesTheTransaction() {
    assertBlocker(
        Stm.named("take an order/é")::atomically, "Retry@", "transaction \"take an order/é\"");
    assertBlocker(Stm::atomically, "Retry@", "an unnamed transaction");
  }

  @SuppressWarnings("deprecation") // threadId is not in Java 17
  private static void assertBlocker(
      Consumer<TxnAction<RuntimeException>> entry, String lockName, String subject) {
    TLong gate = TLong.of(0);
    Worker waiter = Worker.blockedIn(() -> entry.accept(tx -> tx.check(gate.get(tx) > 0)));
    assertThat(
            ManagementFactory.getThreadMXBean()
                .getThreadInfo(waiter.thread().getId())
                .getLockName())
        .contains(lockName);
    assertThat(LockSupport.getBlocker(waiter.thread())).hasToString("retry in " + subject);
    atomically(tx -> gate.set(tx, 1));
    waiter.join();
  }

  @Test
  void eachNameHasItsOwnCounts() {
    Transactor counted = Stm.named("counted");
    TLong value = TLong.of(0);
    Staged staged = new Staged(counted);
    staged.atomically(
        tx -> {
          value.set(tx, value.get(tx) + 1);
          staged.duringFirstRun(rival -> value.set(rival, 5));
        });
    atomically(tx -> counted.atomically(inner -> value.add(inner, 1)));
    assertThat(Stm.named("counted").snapshot(value::get)).isEqualTo(7);
    assertThatThrownBy(
            () -> counted.withTimeout(Duration.ZERO).atomically(tx -> tx.check(value.get(tx) < 0)))
        .isInstanceOf(TxnTimeoutException.class);
    assertThat(List.of(counted.stats(), Stm.statsByName().get("counted")))
        .extracting(
            stats -> List.of(stats.commits(), stats.conflicts(), stats.waits(), stats.failures()))
        .containsOnly(List.of(2L, 1L, 1L, 1L));
  }

  @Test
  void aListenerHearsOfEachNameOnceUntilItIsRemoved() {
    List<String> heard = new ArrayList<>();
    Consumer<String> listener = heard::add;
    Stm.named("earlier");
    Stm.addNameListener(listener);
    Stm.named("later");
    Stm.named("later");
    Stm.removeNameListener(listener);
    Stm.named("too late");
    assertThat(heard).containsOnlyOnce("earlier", "later").doesNotContain("too late");
  }
}
