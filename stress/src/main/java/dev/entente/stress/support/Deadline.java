package dev.entente.stress.support;

import java.time.Duration;

/** An instant on the clock of {@link System#nanoTime}. */
public record Deadline(long nanoTime) {
  public static Deadline after(Duration duration) {
    return new Deadline(System.nanoTime() + duration.toNanos());
  }

  public boolean hasPassed() {
    return System.nanoTime() - nanoTime >= 0;
  }
}
