package dev.entente.benchmarks.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** One contender's process: the race's side of the {@link Protocol}. */
final class Lane implements AutoCloseable {
  /** How long a reply may be overdue before the contender counts as hung. */
  private static final Duration PATIENCE = Duration.ofMinutes(5);

  /** How long a finished process gets to exit, as a profiler may still be writing its file. */
  private static final Duration EXIT_GRACE = Duration.ofSeconds(10);

  /** Longer than the tick in which operating systems count a process's time. */
  private static final Duration IDLE_PROBE = Duration.ofMillis(20);

  private final String name;
  private final Process process;
  private final PrintWriter commands;

  /** The lines that hold replies, then an empty element when the output ends. */
  private final BlockingQueue<Optional<String>> replies = new LinkedBlockingQueue<>();

  Lane(String name, List<String> command) {
    this.name = name;
    try {
      process = new ProcessBuilder(command).redirectErrorStream(true).start();
    } catch (IOException e) {
      throw new RaceException(name + " could not start: " + e.getMessage(), e);
    }
    commands = new PrintWriter(process.outputWriter(UTF_8), true);
    Thread reader = new Thread(this::readOutput, name + " output");
    reader.setDaemon(true);
    reader.start();
  }

  String name() {
    return name;
  }

  void awaitReady() throws InterruptedException {
    awaitReply("while starting", Duration.ZERO);
  }

  Sample run(Duration slice) throws InterruptedException {
    commands.println(Protocol.RUN + slice.toMillis());
    return Sample.fromValues(awaitReply("during a turn", slice));
  }

  void settle() throws InterruptedException {
    commands.println(Protocol.SETTLE);
    awaitReply("while collecting garbage", Duration.ZERO);
  }

  /** Waits until the process uses no processor, or until a {@link System#nanoTime} deadline. */
  void awaitIdle(long deadline) throws InterruptedException {
    Optional<Duration> before;
    do {
      before = process.info().totalCpuDuration();
      Thread.sleep(IDLE_PROBE.toMillis());
    } while (!process.info().totalCpuDuration().equals(before) && System.nanoTime() - deadline < 0);
  }

  /** The time that its JIT has taken so far. */
  double compilerMillis() throws InterruptedException {
    commands.println(Protocol.COMPILATION);
    return awaitReply("while warming up", Duration.ZERO).getOrDefault(Protocol.MILLIS, 0.0);
  }

  /** Has the contender verify its state, and returns its figures. */
  Map<String, Double> finish() throws InterruptedException {
    commands.println(Protocol.FINISH);
    return awaitReply("in the check of its final state", Duration.ZERO);
  }

  void awaitExit() throws InterruptedException {
    commands.close();
    process.waitFor(EXIT_GRACE.toSeconds(), TimeUnit.SECONDS);
  }

  private Map<String, Double> awaitReply(String phase, Duration due) throws InterruptedException {
    Optional<String> reply = replies.poll(PATIENCE.plus(due).toSeconds(), TimeUnit.SECONDS);
    if (reply == null) {
      throw new RaceException(name + " hung " + phase);
    }
    return Protocol.parse(reply.orElseThrow(() -> new RaceException(name + " failed " + phase)));
  }

  private void readOutput() {
    try (BufferedReader output = process.inputReader(UTF_8)) {
      for (String line = output.readLine(); line != null; line = output.readLine()) {
        if (line.contains(Protocol.REPLY)) {
          replies.add(Optional.of(line));
        } else {
          System.err.println("[" + name + "] " + line);
        }
      }
    } catch (IOException closed) {
      // Destroying the process closes the stream, which is an end like any other.
    } finally {
      replies.add(Optional.empty());
    }
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
