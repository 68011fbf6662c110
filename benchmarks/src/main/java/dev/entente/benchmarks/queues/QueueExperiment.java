package dev.entente.benchmarks.queues;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyGet;

import dev.entente.benchmarks.harness.Contender;
import dev.entente.benchmarks.harness.Experiment;
import dev.entente.benchmarks.harness.Measure;
import dev.entente.benchmarks.harness.Setting;
import dev.entente.benchmarks.queues.HandOverTrial.Channel;
import dev.entente.collection.TQueue;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/** One producer and one consumer, each of which waits when it must. */
public final class QueueExperiment implements Experiment {
  private static final int ITEMS = 200_000;

  private final boolean bounded;

  private QueueExperiment(boolean bounded) {
    this.bounded = bounded;
  }

  /** The unbounded experiment and the bounded one. */
  public static List<Experiment> all() {
    return List.of(
        new QueueExperiment(/* bounded= */ false), new QueueExperiment(/* bounded= */ true));
  }

  @Override
  public String name() {
    return bounded ? "queue-bounded" : "queue";
  }

  @Override
  public String description() {
    return "an item from one producer to one consumer, through "
        + (bounded ? "a queue of capacity SIZE" : "an unbounded queue");
  }

  @Override
  public Measure measure() {
    return Measure.TIME;
  }

  @Override
  public List<Integer> sizes() {
    return bounded ? List.of(1024, 16) : List.of();
  }

  @Override
  public OptionalInt fixedThreads() {
    return OptionalInt.of(2);
  }

  @Override
  public List<Contender> contenders() {
    return List.of(
        Contender.of("entente", setting -> new HandOverTrial(transactional(setting), ITEMS)),
        Contender.of("linked-blocking", setting -> new HandOverTrial(locking(setting), ITEMS)));
  }

  private Channel transactional(Setting setting) {
    TQueue<Integer> queue = bounded ? TQueue.bounded(setting.size()) : TQueue.unbounded();
    return new Channel(
        item -> atomically(tx -> queue.put(tx, item)), () -> atomicallyGet(queue::take));
  }

  private Channel locking(Setting setting) {
    BlockingQueue<Integer> queue =
        new LinkedBlockingQueue<>(bounded ? setting.size() : Integer.MAX_VALUE);
    return new Channel(queue::put, queue::take);
  }
}
