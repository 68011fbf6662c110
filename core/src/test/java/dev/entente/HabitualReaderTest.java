package dev.entente;

import static dev.entente.Stm.atomically;
import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.engine.run.Probe;
import dev.entente.support.Await;
import dev.entente.support.Cell;
import dev.entente.support.EachKind;
import dev.entente.support.Garbage;
import dev.entente.support.Held;
import dev.entente.support.Kind;
import dev.entente.support.Staged;
import dev.entente.support.Worker;
import java.lang.invoke.MethodHandles;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A body that has only ever read a lot, and so may keep no read log, does something else. */
class HabitualReaderTest {
  private static final int READS = 32;
  private static final int STREAK = 32;

  private final Staged staged = new Staged();

  /** One class of body, which does whatever it is told to. */
  private static final class Body implements TxnAction<RuntimeException> {
    private TxnAction<RuntimeException> action;
    private int runs;

    @Override
    public void run(Txn tx) {
      Staged.leaveMonitor(tx);
      runs++;
      action.run(tx);
    }
  }

  @ParameterizedTest(name = "{0} reads, {1} times")
  @CsvSource({
    "15, 200",
    "16, 200",
    "19, 200",
    "20, 200",
    "32, 31",
    "32, 32",
    "32, 33",
    "32, 34",
    "32, 9000"
  })
  void aWriteStillValidatesTheReadsBeforeIt(int reads, int streak) {
    for (Kind kind : Kind.values()) {
      Cell source = kind.cell();
      Cell target = kind.cell();
      afterHabit(
              reads,
              streak,
              tx -> {
                long seen = source.get(tx);
                if (seen == 0) {
                  staged.meanwhile(rival -> source.set(rival, 7));
                }
                target.set(tx, seen);
              })
          .join();
      assertThat(target.peek()).isEqualTo(7);
    }
  }

  @EachKind
  void itNeverSeesHalfACommit(Kind kind) {
    List<Cell> pair = kind.cells(2);
    List<List<Long>> seen = new ArrayList<>();
    afterHabit(
            tx -> {
              long first = pair.get(0).get(tx);
              if (first == 0) {
                staged.meanwhile(rival -> pair.forEach(cell -> cell.set(rival, 1)));
              }
              seen.add(List.of(first, pair.get(1).get(tx)));
            })
        .join();
    assertThat(seen).containsExactly(List.of(1L, 1L));
  }

  @EachKind
  void itsRetryIsWoken(Kind kind) {
    Cell gate = kind.cell();
    AtomicBoolean reached = new AtomicBoolean();
    Worker waiter =
        afterHabit(
            tx -> {
              reached.set(true);
              tx.check(gate.get(tx) > 0);
            });
    Await.until("the habit is formed", reached::get);
    waiter.awaitBlocked();
    gate.commit(1);
    waiter.join();
  }

  @Test
  void everyOtherOperationTakesEffectOnceEvenIfTheSignalIsSwallowed() {
    TLong count = TLong.of(0);
    AtomicInteger signals = new AtomicInteger();
    List<TxnAction<RuntimeException>> increments =
        List.of(
            tx -> count.add(tx, 1),
            tx -> count.setDeferred(tx, count.defer(tx).map(value -> value + 1)),
            tx -> count.add(tx, count.test(tx, value -> value >= 0) ? 1 : 0),
            tx -> atomically(inner -> count.add(inner, 1)),
            tx -> tx.orElse(Txn::retry, Held.returningNull(second -> count.add(second, 1))),
            tx -> tx.reuse("key", Held.returningNull(block -> count.add(block, 1))),
            tx -> tx.afterCommit(() -> atomically(next -> count.add(next, 1))));
    for (TxnAction<RuntimeException> increment : increments) {
      long before = count.peek();
      afterHabit(increment).join();
      afterHabit(
              tx -> {
                try {
                  increment.run(tx);
                } catch (Error swallowed) {
                  signals.incrementAndGet();
                }
              })
          .join();
      assertThat(count.peek()).isEqualTo(before + 2);
      assertThat(signals.getAndSet(0)).as("the reruns").isLessThanOrEqualTo(1);
    }
  }

  @EachKind
  void aScanStaysConsistentWhileWritersComeAndGo(Kind kind) {
    List<Cell> cells = Stream.generate(kind::cell).limit(READS).toList();
    AtomicInteger torn = new AtomicInteger();
    Worker.whileRepeating(
        () ->
            staged.meanwhile(
                tx -> {
                  cells.get(0).add(tx, 1);
                  cells.get(READS - 1).add(tx, -1);
                }),
        () ->
            IntStream.range(0, 50)
                .forEach(
                    thread ->
                        Worker.start(
                                () -> {
                                  for (int i = 0; i < 20 * STREAK; i++) {
                                    atomically(
                                        tx ->
                                            torn.addAndGet(
                                                cells.stream().mapToLong(cell -> cell.get(tx)).sum()
                                                        == 0
                                                    ? 0
                                                    : 1));
                                  }
                                })
                            .join()));
    assertThat(torn).hasValue(0);
  }

  private static Worker afterHabit(TxnAction<RuntimeException> novelty) {
    return afterHabit(READS, 4 * STREAK, novelty);
  }

  /** On a new thread, repeats a scan, and then has the same body do something new. */
  private static Worker afterHabit(int reads, int streak, TxnAction<RuntimeException> novelty) {
    List<Cell> scanned = Kind.LONG.cells(reads);
    return Worker.start(
        () -> {
          Body body = new Body();
          body.action = tx -> scanned.forEach(cell -> cell.get(tx));
          IntStream.range(0, streak).forEach(i -> atomically(body));
          assertThat(body.runs).isEqualTo(streak);
          body.action = novelty;
          atomically(body);
        });
  }

  @Test
  void whatAThreadHasLearntKeepsNoBodysClassAlive() throws Exception {
    WeakReference<Class<?>> type = runBodyOfAHiddenClass();
    Object memory = Probe.memory();
    Garbage.awaitCollected(type);
    assertThat(Probe.memory()).isSameAs(memory);
  }

  /** Reads enough to be worth learning about. */
  static final class Reader implements TxnAction<RuntimeException> {
    @Override
    public void run(Txn tx) {
      for (int i = 0; i < 64; i++) {
        TLong.of(0).get(tx);
      }
    }
  }

  private static WeakReference<Class<?>> runBodyOfAHiddenClass() throws Exception {
    byte[] bytes;
    try (var file = Reader.class.getResourceAsStream("HabitualReaderTest$Reader.class")) {
      bytes = file.readAllBytes();
    }
    Class<?> type = MethodHandles.lookup().defineHiddenClass(bytes, true).lookupClass();
    TxnAction<?> body = (TxnAction<?>) type.getDeclaredConstructor().newInstance();
    for (int i = 0; i < 10; i++) {
      atomically(body);
    }
    return new WeakReference<>(type);
  }
}
