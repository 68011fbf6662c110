package dev.entente.engine.serial;

import dev.entente.engine.cell.Cell;
import dev.entente.engine.kernel.Blocks;
import dev.entente.engine.kernel.Call;
import dev.entente.engine.kernel.Commit;
import dev.entente.engine.kernel.History;
import dev.entente.engine.kernel.Invoker;
import dev.entente.engine.kernel.Participant;
import dev.entente.engine.kernel.ThreadIdentity;
import dev.entente.engine.kernel.Transaction;
import dev.entente.engine.kernel.WriteSet;
import dev.entente.engine.support.OutOfLine;
import dev.entente.engine.support.Parking;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A transaction of the {@code hybrid} mode, whose first attempt may be <em>direct</em>: it runs
 * inside the {@link GlobalLock} and on memory itself. A read is a plain load. A write locks its
 * cell, so that attempts outside the lock wait for it, and leaves a record in the {@link UndoLog}.
 * Nothing needs validating.
 *
 * <p>With no read log, an attempt that must leave the lock cannot go on: it <em>hands over</em>, by
 * undoing its writes and running again as an ordinary one. An attempt that has not read yet has
 * lost nothing, so at its first write or deferred read it simply carries on as an ordinary one.
 * That keeps the promise that a body without reads is never rerun.
 */
public final class DirectTransaction extends SerialTransaction {
  final UndoLog undo;
  DirectModePolicy policy = new DirectModePolicy();

  /** Whether the attempt is direct and has read, so that it cannot go on any other way. */
  private boolean hasRead;

  /** When the last timed attempt got the lock. */
  private long enteredNanos;

  DirectTransaction(ThreadIdentity identity, Supplier<Call> newCall, @Nullable Transaction below) {
    super(identity, newCall, below);
    undo = new UndoLog(identity);
  }

  @Override
  public void inherit(Transaction previous) {
    super.inherit(previous);
    policy = ((DirectTransaction) previous).policy;
  }

  /** Runs a body, directly if that is possible and advisable. A direct body is also committed. */
  public <B, R extends @Nullable Object, X extends Exception> R run(
      B body, Invoker<B, R, X> invoker) throws X {
    int advice = policy.advise(body);
    if (advice == DirectModePolicy.AVOID) {
      return Slow.runBody(this, body, invoker);
    }
    boolean timed = advice == DirectModePolicy.TRY_AND_TIME;
    long start = timed ? System.nanoTime() : 0;
    R result = runInLock(body, invoker, timed);
    if (timed) {
      policy.took(body, enteredNanos - start, System.nanoTime() - enteredNanos);
    }
    return result;
  }

  private <B, R extends @Nullable Object, X extends Exception> R runInLock(
      B body, Invoker<B, R, X> invoker, boolean timed) throws X {
    synchronized (LOCK) {
      if (timed) {
        enteredNanos = System.nanoTime();
      }
      if (unsettledCount == 0 && History.running().length == 0) {
        logState = IN_PLACE;
        try {
          R result = Invoker.runBody(this, body, invoker);
          if (outcome == RUNNING && hasRead) {
            Blocks.requireInnermost(this, null);
            if (undo.size == 0 || Commit.takeSteps(this, undo)) {
              outcome = COMMITTED;
            }
          }
          return result;
        } finally {
          // No calls here, in case the stack has run out.
          if (undo.size != 0) {
            unsettled = true;
            unsettledCount++;
          }
        }
      }
    }
    return Slow.runBody(this, body, invoker);
  }

  /** Whether an attempt that is being rolled back was direct. If so, its body sits out a while. */
  public boolean handsOver(Object body) {
    if (hasRead) {
      policy.sitOut(body);
    }
    return hasRead;
  }

  /**
   * Stops being direct, and throws nothing. An attempt that has read is undone and doomed: its next
   * access throws the signal.
   */
  void abandon() {
    if (hasRead) {
      outcome = CONFLICT;
      undo.giveBackAll();
      logState = GENERAL;
    } else {
      logState = call == null ? SMALL : LOGGED;
    }
  }

  /**
   * Readies the thread to run other transactions before this attempt goes on. If the attempt holds
   * the lock, the thread lends it out while it sleeps, since whoever ends such a wait needs it.
   * Returns what to run afterwards.
   */
  public Runnable standAside() {
    if (!Thread.holdsLock(LOCK)) {
      return () -> {};
    }
    if (logState == IN_PLACE) {
      abandon();
    }
    unsettledCount++; // A direct attempt could not lend the lock out.
    Object earlier = Parking.lend(LOCK);
    return () -> {
      Parking.lend(earlier);
      unsettledCount--;
    };
  }

  /** If so, the attempt now counts as having read. */
  @Override
  public boolean readsInPlace() {
    if (logState == IN_PLACE) {
      hasRead = true;
      return true;
    }
    return false;
  }

  @Override
  protected boolean writesInPlace(Cell cell, int slot) {
    if (logState != IN_PLACE) {
      return false;
    }
    if (!hasRead) {
      abandon();
      return false;
    }
    if (!undo.tryAdd(cell, slot)) {
      throw conflict();
    }
    return true;
  }

  @Override
  public boolean mayAssume() {
    return !hasRead && super.mayAssume();
  }

  @Override
  public void spill() {
    if (hasRead) {
      throw conflict();
    }
    super.spill();
  }

  /** Blocks and hooks need no logs, so they leave an attempt direct. */
  @Override
  protected Call startCall() {
    if (logState != IN_PLACE && !hasRead) {
      return super.startCall();
    }
    Call fresh = newCall();
    fresh.add(new WritesInBlocks());
    return fresh;
  }

  @Override
  protected WriteSet writeSet() {
    return logState == IN_PLACE ? undo : super.writeSet();
  }

  @Override
  public void clear() {
    hasRead = false;
    super.clear();
  }

  /** Lets a block undo what it has written in place. */
  private final class WritesInBlocks implements Participant {
    @Override
    public int position() {
      return undo.size;
    }

    @Override
    public void undoTo(int position, boolean observed) {
      undo.restoreFrom(position);
      if (outcome == RETRY && undo.size > position) {
        outcome = CONFLICT; // The block's cells would stay locked, and be stamped unchanged.
      }
    }
  }

  @SuppressWarnings("serial")
  private static final class Slow extends OutOfLine {
    static <B, R extends @Nullable Object, X extends Exception> R runBody(
        Transaction transaction, B body, Invoker<B, R, X> invoker) throws X {
      return Invoker.runBody(transaction, body, invoker);
    }
  }
}
