package dev.entente.examples;

import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The {@code --threads} option. */
final class ThreadCount {
  private static final int MAX = 1024;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Worker threads, from 1 to " + MAX + " (default: one per processor).")
  private int threads = Math.min(MAX, Runtime.getRuntime().availableProcessors());

  int checked(CommandSpec command) {
    Counts.check(command, "--threads", threads, MAX);
    return threads;
  }
}
