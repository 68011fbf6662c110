package dev.entente.benchmarks.durable;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyGet;

import dev.entente.benchmarks.harness.Contender;
import dev.entente.benchmarks.harness.Experiment;
import dev.entente.benchmarks.harness.Measure;
import dev.entente.benchmarks.harness.Trial;
import dev.entente.benchmarks.harness.Turn;
import dev.entente.collection.TQueue;
import dev.entente.store.Store;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.LongStream;

/** Whether a stored queue is slower when it is long. */
public final class BacklogExperiment implements Experiment {
  @Override
  public String name() {
    return "store-queue";
  }

  @Override
  public String description() {
    return "a synced transaction that takes a queue's first item and puts it last";
  }

  @Override
  public List<Contender> contenders() {
    return List.of(
        Contender.of("million-items", setting -> new Rotation(1_000_000)),
        Contender.of("thousand-items", setting -> new Rotation(1_000)));
  }

  @Override
  public Measure measure() {
    return Measure.COST;
  }

  @Override
  public OptionalInt fixedThreads() {
    return OptionalInt.of(1);
  }

  private static final class Rotation implements Trial {
    private final Store store = Store.open(Scratch.folder());
    private final TQueue<Long> queue = store.queue("backlog", Long.class);
    private final int length;

    Rotation(int length) {
      this.length = length;
      List<Long> items = LongStream.range(0, length).boxed().toList();
      atomically(tx -> queue.putAll(tx, items));
    }

    @Override
    public long work(Turn turn) {
      return turn.repeatJob(
          () -> {
            atomically(tx -> queue.put(tx, queue.take(tx)));
            return 1;
          });
    }

    @Override
    public void verify(long operations) {
      try (store) {
        long first = atomicallyGet(queue::take);
        if (first != operations % length) {
          throw new IllegalStateException(first + " is first after " + operations + " turns");
        }
      }
    }
  }
}
