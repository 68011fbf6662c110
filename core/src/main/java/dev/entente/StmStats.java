package dev.entente;

import dev.entente.engine.diagnostics.Counters;
import dev.entente.engine.diagnostics.Event;
import dev.entente.engine.diagnostics.NamedStats;
import java.util.function.ToLongFunction;

/**
 * Counts of what transactions have done. It is immutable; the counts are read one after another
 * while transactions go on. A nested transaction counts as part of the outer one.
 */
public final class StmStats {
  private final long commits;
  private final long conflicts;
  private final long waits;
  private final long failures;
  private final long escalations;
  private final long handOvers;

  private StmStats(ToLongFunction<Event> count) {
    commits = count.applyAsLong(Event.COMMIT);
    conflicts = count.applyAsLong(Event.CONFLICT);
    waits = count.applyAsLong(Event.WAIT);
    failures = count.applyAsLong(Event.FAILURE);
    escalations = count.applyAsLong(Event.ESCALATION);
    handOvers = count.applyAsLong(Event.HAND_OVER);
  }

  static StmStats of(NamedStats profile) {
    return new StmStats(profile::count);
  }

  static StmStats total() {
    return new StmStats(Counters::total);
  }

  /** Returns the number of transactions that committed, read-only ones included. */
  public long commits() {
    return commits;
  }

  /** Returns the number of attempts that were run again because another commit got in first. */
  public long conflicts() {
    return conflicts;
  }

  /** Returns the number of attempts that ended in a {@link Txn#retry}. */
  public long waits() {
    return waits;
  }

  /** Returns the number of transactions that ended in an exception, and so had no effect. */
  public long failures() {
    return failures;
  }

  /** Returns how often a transaction kept losing, and took priority over the others. */
  public long escalations() {
    return escalations;
  }

  /** Returns the number of direct attempts that the {@code hybrid} mode ran again with logs. */
  public long handOvers() {
    return handOvers;
  }

  /** Returns what has been counted since an earlier reading. */
  public StmStats minus(StmStats earlier) {
    return new StmStats(event -> count(event) - earlier.count(event));
  }

  private long count(Event event) {
    return switch (event) {
      case COMMIT -> commits;
      case CONFLICT -> conflicts;
      case WAIT -> waits;
      case FAILURE -> failures;
      case ESCALATION -> escalations;
      case HAND_OVER -> handOvers;
    };
  }

  @Override
  public String toString() {
    return "StmStats[commits=%d, conflicts=%d, waits=%d, failures=%d, escalations=%d, handOvers=%d]"
        .formatted(commits, conflicts, waits, failures, escalations, handOvers);
  }
}
