package dev.entente.engine;

import static dev.entente.engine.Transaction.DIRECT;
import static dev.entente.engine.Transaction.RUNNING;
import static dev.entente.engine.Transaction.SMALL;

import org.jspecify.annotations.Nullable;

/**
 * The {@code hybrid} mode's first attempt, which runs inside the {@link GlobalLock} and on memory
 * itself. A read is a plain load. A write locks its cell, so that attempts outside the monitor wait
 * for it, and leaves a record in the {@link UndoLog}. Nothing needs validating.
 *
 * <p>With no read log, an attempt that must leave the monitor cannot go on: it <em>hands over</em>,
 * by undoing its writes and running again as an ordinary one. An attempt that has not read yet has
 * lost nothing, so at its first write or deferred read it simply carries on as an ordinary one.
 * That keeps the promise that a body without reads is never rerun.
 */
final class Direct {
  private final Transaction transaction;
  final UndoLog undo;
  final DirectModePolicy policy;

  /** When the last timed attempt got into the monitor. */
  private long enteredNanos;

  Direct(Transaction transaction, DirectModePolicy policy) {
    this.transaction = transaction;
    this.undo = new UndoLog(transaction.identity);
    this.policy = policy;
  }

  /** Runs a body, directly if that is possible and advisable. A direct body is also committed. */
  <B, R extends @Nullable Object, X extends Exception> R run(B body, Invoker<B, R, X> invoker)
      throws X {
    int advice = policy.advise(body);
    if (advice == DirectModePolicy.AVOID) {
      return OutOfLine.invoke(transaction, body, invoker);
    }
    boolean timed = advice == DirectModePolicy.TRY_AND_TIME;
    long start = timed ? System.nanoTime() : 0;
    R result = runInMonitor(body, invoker, timed);
    if (timed) {
      policy.took(body, enteredNanos - start, System.nanoTime() - enteredNanos);
    }
    return result;
  }

  private <B, R extends @Nullable Object, X extends Exception> R runInMonitor(
      B body, Invoker<B, R, X> invoker, boolean timed) throws X {
    synchronized (GlobalLock.LOCK) {
      if (timed) {
        enteredNanos = System.nanoTime();
      }
      if (GlobalLock.unsettled == 0 && Snapshot.running().length == 0) {
        transaction.mode = DIRECT;
        try {
          R result = Attempt.invoke(transaction, body, invoker);
          if (transaction.outcome == RUNNING && transaction.hasRead) {
            transaction.writes.requireScope(null);
            undo.commit();
            transaction.outcome = Transaction.COMMITTED;
          }
          return result;
        } finally {
          // No calls here, in case the stack has run out.
          if (undo.size != 0) {
            transaction.unsettled = true;
            GlobalLock.unsettled++;
          }
        }
      }
    }
    return OutOfLine.invoke(transaction, body, invoker);
  }

  /**
   * Stops being direct, and throws nothing. An attempt that has read is undone and doomed: its next
   * access throws the signal.
   */
  void abandon() {
    if (transaction.hasRead) {
      transaction.outcome = Transaction.CONFLICT;
      undo.settle();
      transaction.mode = Transaction.GENERAL;
    } else {
      transaction.mode = transaction.call == null ? SMALL : Transaction.LOGGED;
    }
  }

  /**
   * Sleeps briefly outside the monitor and returns true, if this thread holds it for an attempt
   * that was {@linkplain #abandon abandoned} for a class initializer. Whoever ends the
   * initializer's wait needs the monitor.
   */
  @SuppressWarnings("WaitNotInLoop") // the caller loops
  static boolean lendMonitor() {
    if (!Modes.HYBRID || !Thread.holdsLock(GlobalLock.LOCK) || !Initializers.isApart()) {
      return false;
    }
    Transaction running = ThreadContexts.running();
    if (running != null && running.mode == DIRECT) {
      return false;
    }
    try {
      GlobalLock.LOCK.wait(1);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return true;
  }

  /** Readies a slot to be written in place, or returns false if the write is to be logged. */
  boolean prepare(Cell cell, int slot) {
    if (!transaction.hasRead) {
      abandon();
      return false;
    }
    if (!undo.tryAdd(cell, slot)) {
      throw transaction.conflict();
    }
    return true;
  }
}
