package dev.entente.jackson;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyGet;
import static dev.entente.Stm.snapshot;
import static dev.entente.jackson.Json.write;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.entente.Struct;
import dev.entente.TArray;
import dev.entente.TLong;
import dev.entente.TVar;
import dev.entente.Txn;
import dev.entente.TxnAction;
import dev.entente.collection.TMap;
import dev.entente.collection.TQueue;
import dev.entente.collection.TSortedMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** Each document has a {@link Pause} in its middle, during which another thread commits. */
class ConsistencyTest {
  @Struct
  interface Pair {
    long left(Txn tx);

    void setLeft(Txn tx, long value);

    Object middle();

    long right(Txn tx);

    void setRight(Txn tx, long value);
  }

  /** The first time that it is written, lets another thread commit, and waits until it has. */
  static final class Pause {
    private final CountDownLatch reached = new CountDownLatch(1);
    private final CountDownLatch committed = new CountDownLatch(1);
    private final AtomicInteger writes = new AtomicInteger();

    void during(TxnAction<RuntimeException> change) {
      Thread writer =
          new Thread(
              () -> {
                try {
                  reached.await();
                  atomically(change);
                  committed.countDown();
                } catch (InterruptedException e) {
                  throw new AssertionError(e);
                }
              });
      writer.setDaemon(true);
      writer.start();
    }

    @JsonValue
    String json() throws InterruptedException {
      writes.incrementAndGet();
      reached.countDown();
      committed.await();
      return "|";
    }
  }

  private final Pause pause = new Pause();
  private final TLong before = TLong.of(0);
  private final Pair pair = ConsistencyTest_PairStruct.of(0, "-", 0);
  private final TMap<String, Integer> map = TMap.of("a", 0);
  private final TVar<Integer> variable = TVar.of(0);
  private final TQueue<Integer> queue = TQueue.of();
  private final List<Object> document = List.of(before, pause, pair, map, variable, queue);

  private void changeAll(Txn tx) {
    before.set(tx, 1);
    pair.setLeft(tx, 1);
    pair.setRight(tx, 1);
    map.put(tx, "a", 1);
    variable.set(tx, 1);
    queue.put(tx, 1);
  }

  @Test
  void aSnapshotGivesTheStateAtItsStart() {
    pause.during(this::changeAll);
    String json = snapshot(tx -> write(document));
    assertThat(json).isEqualTo("[0,'|',{'left':0,'middle':'-','right':0},{'a':0},0,[]]");
    assertThat(pause.writes).hasValue(1);
    assertThat(before.peek()).isOne();
  }

  @Test
  void aTransactionThatMeetsAConflictIsRerunThroughJackson() {
    pause.during(this::changeAll);
    String json =
        atomicallyGet(
            tx -> {
              variable.set(tx, 7);
              return write(document);
            });
    assertThat(json).isEqualTo("[1,'|',{'left':1,'middle':'-','right':1},{'a':1},7,[1]]");
    assertThat(pause.writes).hasValue(2);
  }

  @Test
  void outsideATransactionEachObjectIsReadWhenItsTurnComes() {
    pause.during(this::changeAll);
    assertThat(write(document))
        .isEqualTo("[0,'|',{'left':1,'middle':'-','right':1},{'a':1},1,[1]]");
  }

  @Test
  void outsideATransactionAStructIsOneStateAndIsWrittenOnce() {
    Pair paused = ConsistencyTest_PairStruct.of(0, pause, 0);
    pause.during(
        tx -> {
          paused.setLeft(tx, 1);
          paused.setRight(tx, 1);
        });
    assertThat(write(paused)).isEqualTo("{'left':0,'middle':'|','right':0}");
    assertThat(pause.writes).hasValue(1);
  }

  @Test
  void outsideATransactionCollectionsAreOneStateAndAreWrittenOnce() {
    TArray<Object> array = TArray.of(0, pause, 0);
    TSortedMap<String, Object> sorted = TSortedMap.of("a", 0, "b", array, "c", 0);
    pause.during(
        tx -> {
          array.set(tx, 0, 1);
          array.set(tx, 2, 1);
          sorted.putAll(tx, Map.of("a", 1, "c", 1, "d", 1));
        });
    assertThat(write(sorted)).isEqualTo("{'a':0,'b':[0,'|',0],'c':0}");
    assertThat(pause.writes).hasValue(1);
  }

  @Test
  void readingWritesNothingSoASnapshotAllowsIt() {
    String json = "{'day':'2030-01-02','count':1,'days':[],'counts':[],'node':null}";
    String copy = snapshot(tx -> write(Json.read(json, ContentsTest.Variables.class)));
    assertThat(copy).isEqualTo(json);
  }
}
