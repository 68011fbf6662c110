package dev.entente.benchmarks.observers;

import dev.entente.benchmarks.harness.Trial;
import dev.entente.benchmarks.harness.Turn;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Each thread increments a counter of its own, whose observer must see the last value. */
final class CounterTrial implements Trial {
  /** Keeps the threads' slots of {@link #seen} on different cache lines. */
  private static final int STRIDE = 32;

  interface Counter {
    void increment();
  }

  private final long[] seen;
  private final List<Counter> counters;

  CounterTrial(int threads, Function<LongConsumer, Counter> observed) {
    long[] slots = new long[(threads + 2) * STRIDE];
    seen = slots;
    counters =
        IntStream.rangeClosed(1, threads)
            .mapToObj(i -> observed.apply(value -> slots[i * STRIDE] = value))
            .toList();
  }

  @Override
  public long work(Turn turn) {
    Counter counter = counters.get(turn.thread());
    return turn.repeat(
        () -> {
          counter.increment();
          return 1;
        });
  }

  @Override
  public void verify(long operations) {
    long observed = LongStream.of(seen).sum();
    if (observed != operations) {
      throw new IllegalStateException(observed + " of " + operations + " increments were observed");
    }
  }
}
