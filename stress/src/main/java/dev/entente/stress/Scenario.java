package dev.entente.stress;

import dev.entente.stress.faults.Callbacks;
import dev.entente.stress.faults.FullHeap;
import dev.entente.stress.faults.FullStack;
import dev.entente.stress.faults.Interrupts;
import dev.entente.stress.faults.Pipeline;
import dev.entente.stress.faults.Soak;
import dev.entente.stress.faults.Waiters;
import dev.entente.stress.histories.Histories;
import dev.entente.stress.histories.Sprint;
import dev.entente.stress.histories.Variant;
import dev.entente.stress.stores.DiskFaults;
import dev.entente.stress.stores.Kills;
import dev.entente.stress.support.Deadline;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;

/** One way to try to break the engine. Each runs in a JVM of its own, with a heap to suit it. */
enum Scenario {
  HISTORIES(Part.HISTORIES, 8, 512),
  SPRINT(Part.HISTORIES, 1, 64),
  CALLBACKS(Part.FAULTS, 1, 64),
  INTERRUPTS(Part.FAULTS, 1, 64),
  POOL(Part.FAULTS, 2, 512),
  CATCHING(Part.FAULTS, 2, 512),
  KEYS(Part.FAULTS, 2, 512),
  ASYNC(Part.FAULTS, 2, 512),
  LISTENERS(Part.FAULTS, 2, 512),
  INVARIANTS(Part.FAULTS, 2, 512),
  PIPELINE(Part.FAULTS, 1, 64),
  WAITERS(Part.FAULTS, 1, 64),
  STACK(Part.FAULTS, 2, 64),
  HEAP(Part.FAULTS, 2, 8),
  KILLS(Part.STORES, 4, 128),
  POWER(Part.STORES, 2, 128),
  SYNCS(Part.STORES, 1, 128),
  SPACE(Part.STORES, 1, 128),
  SOAK(Part.SOAK, 6, 16);

  /** What {@code --only} chooses. */
  enum Part {
    HISTORIES,
    FAULTS,
    STORES,
    SOAK
  }

  /** The values of the property {@code entente.mode}. */
  enum Mode {
    FINE,
    COARSE,
    HYBRID
  }

  /** How a scenario's JVM ended, and what it printed. */
  record Outcome(boolean passed, String output) {}

  private static final Duration GRACE = Duration.ofMinutes(2);

  final Part part;

  /** Its share of a run's time. */
  final int weight;

  private final int heapMegabytes;

  Scenario(Part part, int weight, int heapMegabytes) {
    this.part = part;
    this.weight = weight;
    this.heapMegabytes = heapMegabytes;
  }

  /** The child JVM's entry point. Its arguments are a scenario, a seed and a duration. */
  public static void main(String[] arguments) {
    Deadline deadline = Deadline.after(Duration.parse(arguments[2]));
    System.out.println(valueOf(arguments[0]).run(Long.parseLong(arguments[1]), deadline));
  }

  private String run(long seed, Deadline deadline) {
    return switch (this) {
      case HISTORIES -> Histories.run(Variant.PLAIN, seed, deadline);
      case SPRINT -> Sprint.run(seed, deadline);
      case CALLBACKS -> Callbacks.run(seed, deadline);
      case INTERRUPTS -> Interrupts.run(seed, deadline);
      case POOL -> Histories.run(Variant.POOL, seed, deadline);
      case CATCHING -> Histories.run(Variant.CATCHING, seed, deadline);
      case KEYS -> Histories.run(Variant.KEYS, seed, deadline);
      case ASYNC -> Histories.run(Variant.ASYNC, seed, deadline);
      case LISTENERS -> Histories.run(Variant.LISTENERS, seed, deadline);
      case INVARIANTS -> Histories.run(Variant.INVARIANTS, seed, deadline);
      case PIPELINE -> Pipeline.run(seed, deadline);
      case WAITERS -> Waiters.run(seed, deadline);
      case STACK -> FullStack.run(seed, deadline);
      case HEAP -> FullHeap.run(seed, deadline);
      case KILLS -> Kills.run(seed, deadline);
      case POWER -> DiskFaults.powerCuts(seed, deadline);
      case SYNCS -> DiskFaults.failedSyncs(seed, deadline);
      case SPACE -> DiskFaults.fullDisk(seed, deadline);
      case SOAK -> Soak.run(seed, deadline);
    };
  }

  Outcome fork(Mode mode, long seed, Duration duration) throws IOException, InterruptedException {
    List<String> command =
        List.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Xmx" + heapMegabytes + "m",
            "-Xss256k", // soon filled
            "-XX:+UseSerialGC",
            "-XX:-OmitStackTraceInFastThrow", // so that every failure says where it was
            "-XX:MarkSweepDeadRatio=0", // so that a full collection leaves only what is live
            "-Djava.util.concurrent.ForkJoinPool.common.parallelism=" + Histories.MAX_THREADS,
            "-Dentente.mode=" + lowerCase(mode),
            "-cp",
            System.getProperty("java.class.path"),
            Scenario.class.getName(),
            name(),
            Long.toString(seed),
            duration.toString());
    Path log = Files.createTempFile("entente-stress", ".log");
    Process child =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    Thread reaper = new Thread(child::destroyForcibly);
    Runtime.getRuntime().addShutdownHook(reaper);
    try {
      boolean ended = child.waitFor(duration.plus(GRACE).toMillis(), TimeUnit.MILLISECONDS);
      String output = Files.readString(log, Charset.defaultCharset()).strip();
      return ended
          ? new Outcome(child.exitValue() == 0, output)
          : new Outcome(false, "The JVM did not end in time.\n" + output);
    } finally {
      Runtime.getRuntime().removeShutdownHook(reaper);
      child.destroyForcibly().waitFor();
      Files.delete(log);
    }
  }

  static String lowerCase(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}
