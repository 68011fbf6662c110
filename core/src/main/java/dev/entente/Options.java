package dev.entente;

import dev.entente.engine.diagnostics.NamedStats;
import dev.entente.engine.run.Settings;
import dev.entente.engine.waiting.WaitBudget;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** A {@link Transactor}'s name and timeout, as the engine sees them. */
final class Options extends Settings {
  static final Options DEFAULT = new Options(null, null, WaitBudget.FOREVER);

  private final long timeoutNanos;

  private Options(@Nullable String name, @Nullable NamedStats profile, long timeoutNanos) {
    super(name, profile);
    this.timeoutNanos = timeoutNanos;
  }

  static Options named(String name) {
    return new Options(name, NamedStats.of(name), WaitBudget.FOREVER);
  }

  Options withTimeout(Duration limit) {
    return new Options(name, profile, WaitBudget.nanos(limit));
  }

  StmStats stats() {
    return profile == null ? StmStats.total() : StmStats.of(profile);
  }

  @Override
  public long timeoutNanos() {
    return timeoutNanos;
  }

  @Override
  public RuntimeException timedOut() {
    return new TxnTimeoutException(
        subject() + " gave up after waiting for " + Duration.ofNanos(timeoutNanos));
  }

  @Override
  public RuntimeException interrupted() {
    return new TxnInterruptedException(subject() + " was interrupted while waiting");
  }

  private String subject() {
    return name == null ? "The transaction" : "Transaction \"" + name + "\"";
  }

  @Override
  public String toString() {
    String timeout =
        timeoutNanos == WaitBudget.FOREVER ? "" : ", timeout " + Duration.ofNanos(timeoutNanos);
    return "Transactor[" + (name == null ? "unnamed" : name) + timeout + "]";
  }
}
