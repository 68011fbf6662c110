package dev.entente.engine.run;

import dev.entente.engine.kernel.Recorder;
import dev.entente.engine.kernel.Signal;
import dev.entente.engine.kernel.Transaction;

/** What a body can ask of its attempt besides reading and writing: to wait, and to run hooks. */
public final class Control {
  private Control() {}

  /** Whether this thread is inside a transaction, so that another would join it or be refused. */
  public static boolean inTransaction() {
    return ThreadContexts.running() != null;
  }

  /** Ends the attempt or the present alternative. Returns the signal, for the caller to throw. */
  public static Error retry(Transaction transaction) {
    Invocation call = Invocation.of(transaction);
    if (call.runsOnce() && call.alternatives == 0) {
      throw new IllegalStateException(
          "A body of "
              + call.entryPoint.method
              + " runs exactly once, so it cannot retry. Wait in Stm.atomically instead, or give the"
              + " retry an alternative with orElse.");
    }
    if (transaction.outcome == Transaction.RUNNING) {
      transaction.outcome = Transaction.RETRY;
    }
    return Signal.INSTANCE;
  }

  /** Whether the call has waited this long. If not, its next wait ends when it has. */
  public static boolean hasWaited(Transaction transaction, long nanos) {
    boolean elapsed = Invocation.of(transaction).budget().hasWaited(nanos);
    if (!elapsed) {
      Recorder.spoil(transaction);
    }
    return elapsed;
  }

  /** Registers an action for after the commit, or else for after a rollback. */
  public static void addHook(Transaction transaction, Runnable action, boolean onCommit) {
    Invocation.of(transaction).hooks().add(action, onCommit);
    Recorder recorder = transaction.recorder();
    if (recorder != null) {
      recorder.addEffect(again -> addHook(again, action, onCommit));
    }
  }
}
