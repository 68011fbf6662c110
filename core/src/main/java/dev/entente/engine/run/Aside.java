package dev.entente.engine.run;

import dev.entente.engine.kernel.Transaction;
import dev.entente.engine.serial.DirectTransaction;
import dev.entente.engine.serial.Modes;
import org.jspecify.annotations.Nullable;

/**
 * Sets a thread's transaction aside, so that code in the middle of it has transactions of its own.
 */
final class Aside {
  interface Work<R extends @Nullable Object, X extends Exception> {
    R run() throws X;
  }

  private Aside() {}

  static <R extends @Nullable Object, X extends Exception> R run(
      ThreadContext context, Work<R, X> work) throws X {
    Transaction outer = context.transaction;
    Runnable resume = Modes.HYBRID ? ((DirectTransaction) outer).standAside() : () -> {};
    Thread user = outer.suspend();
    // Should the stack run out before the outer transaction is current again, it must not commit.
    int outcome = outer.outcome;
    outer.outcome = Transaction.FAILED;
    try {
      ThreadContexts.setAside(outer);
      ThreadContexts.install(ThreadContexts.first(), /* busy= */ false);
      return work.run();
    } finally {
      outer.user = user;
      ThreadContexts.setAside(outer.below);
      ThreadContexts.install(context, /* busy= */ false);
      resume.run();
      outer.outcome = outcome;
    }
  }
}
