package dev.entente;

import dev.entente.engine.Patience;
import dev.entente.engine.Settings;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** A {@link Transactor}'s name and timeout, as the engine sees them. */
final class Options extends Settings {
  static final Options DEFAULT = new Options(null, Patience.FOREVER);

  private final @Nullable String name;
  private final long timeoutNanos;

  private Options(@Nullable String name, long timeoutNanos) {
    this.name = name;
    this.timeoutNanos = timeoutNanos;
  }

  static Options named(String name) {
    return new Options(name, Patience.FOREVER);
  }

  Options withTimeout(Duration limit) {
    return new Options(name, Patience.nanos(limit));
  }

  @Override
  protected long timeoutNanos() {
    return timeoutNanos;
  }

  @Override
  protected RuntimeException timedOut() {
    return new TxnTimeoutException(
        subject() + " gave up after waiting for " + Duration.ofNanos(timeoutNanos));
  }

  @Override
  protected RuntimeException interrupted() {
    return new TxnInterruptedException(subject() + " was interrupted while waiting");
  }

  private String subject() {
    return name == null ? "The transaction" : "Transaction \"" + name + "\"";
  }

  @Override
  public String toString() {
    String timeout =
        timeoutNanos == Patience.FOREVER ? "" : ", timeout " + Duration.ofNanos(timeoutNanos);
    return "Transactor[" + (name == null ? "unnamed" : name) + timeout + "]";
  }
}
