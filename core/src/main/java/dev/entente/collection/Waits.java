package dev.entente.collection;

import dev.entente.Txn;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Turns the result of a poll into that of a wait. */
final class Waits {
  private Waits() {}

  /** Returns the item, or retries if there is none. */
  static <E> E forItem(Txn tx, @Nullable E polled) {
    return polled != null ? polled : tx.retry();
  }

  /** Returns the item. If there is none, it retries until the call has waited so long. */
  static <E> @Nullable E forItem(Txn tx, Duration limit, @Nullable E polled) {
    if (polled == null) {
      tx.retryFor(limit);
    }
    return polled;
  }
}
