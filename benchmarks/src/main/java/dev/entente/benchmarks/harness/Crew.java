package dev.entente.benchmarks.harness;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;

/** The threads that do a trial's work, and the stopwatch that times them. */
final class Crew implements AutoCloseable {
  private static final ThreadMXBean THREADS =
      ManagementFactory.getPlatformMXBean(ThreadMXBean.class);

  /** What one thread did in one turn. */
  private record Part(long operations, long start, long end, long bytes) {}

  private final Trial trial;
  private final List<ExecutorService> members;
  private final boolean virtual;

  Crew(Trial trial, Setting setting) {
    this.trial = trial;
    this.virtual = setting.conditions().virtual();
    ThreadFactory factory = virtual ? virtualThreads() : Executors.defaultThreadFactory();
    this.members =
        Stream.generate(() -> Executors.newSingleThreadExecutor(factory))
            .limit(setting.threads())
            .toList();
  }

  /** By reflection, since this is compiled for Java 17. */
  private static ThreadFactory virtualThreads() {
    try {
      Object builder = Thread.class.getMethod("ofVirtual").invoke(null);
      return (ThreadFactory)
          Class.forName("java.lang.Thread$Builder").getMethod("factory").invoke(builder);
    } catch (ReflectiveOperationException absent) {
      throw new IllegalStateException("this JVM has no virtual threads", absent);
    }
  }

  /** Runs one turn, timed from the first thread's start to the last thread's end. */
  Sample takeTurn(long millis) throws InterruptedException {
    trial.prepare();
    Map<String, Long> before = Map.copyOf(trial.counters());
    List<Part> parts = runThreads(millis);

    Map<String, Double> counters = new HashMap<>();
    trial
        .counters()
        .forEach(
            (name, total) -> counters.put(name, (double) total - before.getOrDefault(name, 0L)));
    if (!virtual) { // The JVM does not count what a virtual thread allocates.
      counters.put("bytes", parts.stream().mapToDouble(Part::bytes).sum());
    }
    long start = parts.stream().mapToLong(Part::start).min().orElseThrow();
    long end = parts.stream().mapToLong(Part::end).max().orElseThrow();
    return new Sample(
        parts.stream().mapToDouble(Part::operations).sum(), (double) (end - start), counters);
  }

  private List<Part> runThreads(long millis) throws InterruptedException {
    AtomicBoolean over = new AtomicBoolean();
    BlockingQueue<CompletableFuture<Part>> ended = new LinkedBlockingQueue<>();
    for (int thread = 0; thread < members.size(); thread++) {
      Turn turn = new Turn(thread, over);
      CompletableFuture<Part> part =
          CompletableFuture.supplyAsync(() -> work(turn), members.get(thread));
      var unused = part.whenComplete((result, failure) -> ended.add(part));
    }
    // Parts are taken as they end, so a failure surfaces even if the other threads wait on it.
    long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(millis);
    List<Part> parts = new ArrayList<>();
    try {
      while (parts.size() < members.size()) {
        CompletableFuture<Part> part =
            ended.poll(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
        if (part == null) {
          over.set(true);
          part = ended.take();
        }
        parts.add(part.join());
      }
    } finally {
      over.set(true);
    }
    return parts;
  }

  private Part work(Turn turn) {
    long allocated = THREADS.getCurrentThreadAllocatedBytes();
    long start = System.nanoTime();
    long operations = trial.work(turn);
    long end = System.nanoTime();
    long bytes = THREADS.getCurrentThreadAllocatedBytes() - allocated;
    return new Part(operations, start, end, bytes);
  }

  @Override
  public void close() {
    members.forEach(ExecutorService::shutdownNow);
  }
}
