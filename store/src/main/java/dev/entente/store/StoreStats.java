package dev.entente.store;

import java.time.Duration;

/** What a {@link Store} has done since it was opened. It is immutable. */
public final class StoreStats {
  private final long commits;
  private final long batches;
  private final long syncNanos;
  private final long bytes;

  StoreStats(long commits, long batches, long syncNanos, long bytes) {
    this.commits = commits;
    this.batches = batches;
    this.syncNanos = syncNanos;
    this.bytes = bytes;
  }

  /** Returns the number of commits that were stored. Making a collection is one too. */
  public long commits() {
    return commits;
  }

  /** Returns the number of batches that they were stored in, each with one sync. */
  public long batches() {
    return batches;
  }

  /** Returns the time that writing and syncing those batches took. */
  public Duration syncTime() {
    return Duration.ofNanos(syncNanos);
  }

  /** Returns the present size of the store's files. */
  public long bytes() {
    return bytes;
  }

  @Override
  public String toString() {
    return "StoreStats[commits=%d, batches=%d, syncTime=%s, bytes=%d]"
        .formatted(commits, batches, syncTime(), bytes);
  }
}
