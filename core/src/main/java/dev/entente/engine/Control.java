package dev.entente.engine;

/** What a body can ask of its attempt besides reading and writing: to wait, and to run hooks. */
public final class Control {
  private Control() {}

  /** Ends the attempt or the present alternative. Returns the signal, for the caller to throw. */
  public static Error retry(Transaction transaction) {
    Call call = transaction.call();
    if (call.kind.runsOnce && call.alternatives == 0) {
      throw Misuse.retryIn(call.kind);
    }
    if (transaction.outcome == Transaction.RUNNING) {
      transaction.outcome = Transaction.RETRY;
    }
    return Signal.INSTANCE;
  }

  /** Whether the call has waited this long. If not, its next wait ends when it has. */
  public static boolean hasWaited(Transaction transaction, long nanos) {
    boolean elapsed = transaction.call().budget().hasWaited(nanos);
    if (!elapsed) {
      transaction.spoilTrace();
    }
    return elapsed;
  }

  /** Registers an action for after the commit, or else for after a rollback. */
  public static void addHook(Transaction transaction, Runnable action, boolean onCommit) {
    transaction.call().hooks().add(action, onCommit);
    Trace trace = transaction.trace();
    if (trace != null) {
      trace.addHook(action, onCommit);
    }
  }
}
