package dev.entente.benchmarks.variables;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.ThreadParams;

/** Every workload on every implementation, under JMH. */
@Fork(
    value = 1,
    jvmArgs = {"-Xms512m", "-Xmx512m", "-XX:+AlwaysPreTouch"})
@Warmup(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the set-up methods.
public class VariablesBenchmark {
  /** The cells that all threads work on. */
  @State(Scope.Benchmark)
  public static class Shared {
    @Param public Workload workload;
    @Param public Implementation contender;

    private final Queue<PerThread> threads = new ConcurrentLinkedQueue<>();
    private CellsTrial trial;

    @Setup
    public void build(BenchmarkParams parameters) {
      trial = new CellsTrial(workload, contender::create, parameters.getThreads());
      // Ages the cells, since a collector's barriers cost more on old objects than on new ones.
      System.gc();
    }

    @TearDown
    public void verify() {
      trial.verify(threads.stream().mapToLong(thread -> thread.operations).sum());
    }
  }

  /** One thread's operation, and how often it ran. */
  @State(Scope.Thread)
  public static class PerThread {
    private LongSupplier operation;
    private long operations;

    @Setup
    public void join(Shared shared, ThreadParams parameters) {
      operation = shared.trial.operation(parameters.getThreadIndex());
      shared.threads.add(this);
    }
  }

  @Benchmark
  public long operation(PerThread thread) {
    thread.operations++;
    return thread.operation.getAsLong();
  }
}
