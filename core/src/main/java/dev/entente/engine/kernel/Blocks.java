package dev.entente.engine.kernel;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * Runs a block inside a body, so that its writes, and what it gave each {@link Participant}, can be
 * undone alone. Its reads are never undone, since what the body does next depends on them.
 */
public final class Blocks {
  private static final int[] NO_POSITIONS = {};

  private Blocks() {}

  /** Runs a block, and undoes it if it ends in any way but a return with no signal swallowed. */
  public static <B, R extends @Nullable Object, X extends Exception> R run(
      Transaction transaction, Handle handle, B block, Invoker<B, R, X> invoker) throws X {
    WriteLog.Scope scope = enter(transaction);
    try {
      R result = invoker.invoke(block, handle);
      transaction.requireRunning();
      keep(transaction, scope);
      return result;
    } catch (Throwable thrown) {
      undo(transaction, scope, /* observed= */ true);
      throw thrown;
    }
  }

  /** Returns a handle that lasts until the attempt ends, for blocks that were not given one. */
  public static Handle handle(Transaction transaction, Invoker<?, ?, ?> invoker) {
    Call call = transaction.call();
    if (call.nestedHandle == null) {
      call.nestedHandle = invoker.newHandle(transaction);
    }
    return call.nestedHandle;
  }

  public static WriteLog.Scope enter(Transaction transaction) {
    Call call = transaction.call();
    Participant[] participants = call.participants;
    int[] positions = participants.length == 0 ? NO_POSITIONS : new int[participants.length];
    for (int i = 0; i < positions.length; i++) {
      positions[i] = participants[i].position();
    }
    WriteLog.Scope scope = transaction.writes.enterScope(positions);
    if (call.recorder != null) {
      call.recorder.addEffect(Blocks::enter);
    }
    return scope;
  }

  /** Makes a block part of what surrounds it. */
  public static void keep(Transaction transaction, WriteLog.Scope scope) {
    requireInnermost(transaction, scope);
    transaction.writes.keepScope(scope);
    Recorder recorder = transaction.recorder();
    if (recorder != null) {
      recorder.addEffect(again -> keep(again, innermost(again)));
    }
  }

  /** Undoes a block, and any that are open inside it. See {@link Participant#undoTo}. */
  public static void undo(Transaction transaction, WriteLog.Scope scope, boolean observed) {
    Call call = transaction.call();
    for (int i = 0; i < call.participants.length; i++) {
      call.participants[i].undoTo(i < scope.positions.length ? scope.positions[i] : 0, observed);
    }
    if (call.recorder != null) {
      call.recorder.addEffect(again -> undo(again, innermost(again), observed));
    }
    // Last, because it is what tells the commit that the block was closed.
    transaction.writes.undoScope(scope);
  }

  /** Refuses to build on an inner block whose undoing was itself cut short by an error. */
  public static void requireInnermost(Transaction transaction, WriteLog.@Nullable Scope expected) {
    if (transaction.writes.scope() != expected) {
      throw Misuse.tornScope();
    }
  }

  private static WriteLog.Scope innermost(Transaction transaction) {
    return requireNonNull(transaction.writes.scope());
  }
}
