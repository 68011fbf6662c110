package dev.entente.engine.kernel;

import org.jspecify.annotations.Nullable;

/**
 * A body's access to its {@link Transaction}. Each attempt has a handle of its own, so that one
 * kept past its end can be told from the thread's next transaction.
 */
public abstract class Handle {
  /** Null once the attempt has ended. */
  @Nullable Transaction transaction;

  protected Handle(Transaction transaction) {
    this.transaction = transaction;
  }
}
