package dev.entente.benchmarks.harness;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.LongSupplier;

/** One thread's view of the slice of time in which its contender has the machine. */
public final class Turn {
  private static final int BATCH = 32;

  private final int thread;
  private final AtomicBoolean over;

  @SuppressWarnings("UnusedVariable") // Written so that the JIT must compute every result.
  private volatile long sink;

  Turn(int thread, AtomicBoolean over) {
    this.thread = thread;
    this.over = over;
  }

  /** This thread's index, from 0. An index belongs to the same thread in every turn. */
  public int thread() {
    return thread;
  }

  /**
   * Runs an operation again and again until the time is up, and returns how often. The operation
   * returns something of what it read, so that the JIT cannot drop the reading.
   */
  public long repeat(LongSupplier operation) {
    long operations = 0;
    long results = 0;
    do {
      results += batch(operation);
      operations += BATCH;
    } while (!over.get());
    sink = results;
    return operations;
  }

  /** Runs a whole job again and again until the time is up, and sums the operations it reports. */
  public long repeatJob(LongSupplier job) {
    long operations = 0;
    do {
      operations += job.getAsLong();
    } while (!over.get());
    return operations;
  }

  // A method of its own is called often enough to be compiled whole, not by on-stack replacement.
  private static long batch(LongSupplier operation) {
    long results = 0;
    for (int i = 0; i < BATCH; i++) {
      results += operation.getAsLong();
    }
    return results;
  }
}
