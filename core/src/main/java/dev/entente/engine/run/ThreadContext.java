package dev.entente.engine.run;

import dev.entente.engine.diagnostics.Counters;
import dev.entente.engine.diagnostics.FlightRecording;
import dev.entente.engine.kernel.Call;
import dev.entente.engine.kernel.ThreadIdentity;
import dev.entente.engine.kernel.Transaction;
import dev.entente.engine.overflow.Orphan;
import dev.entente.engine.serial.Modes;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One thread's {@link Transaction}, and what the thread remembers from call to call. */
final class ThreadContext extends Orphan implements Supplier<Call> {
  final Thread thread = Thread.currentThread();
  final Transaction transaction;

  boolean inCall;

  /** The number of attempts left before {@link ThreadContexts} replaces this object. */
  int callsLeft;

  /** Stands for the class of the outermost body, without keeping that class alive. */
  int bodyId;

  @SuppressWarnings("NullAway.Init") // set when a call starts
  Settings settings;

  /** The settings for which a call can skip {@link #adopt}: none while attempts are timed. */
  @Nullable Settings adopted;

  /** The counters of the transaction's name, if it has one. */
  @Nullable Counters counters;

  /** When the attempt began, if it {@link #isTimed}. */
  long startNanos;

  /** Null until the thread has run a body that might do without a read log. */
  @Nullable ReadOnlyPredictor predictor;

  ThreadContext(ThreadIdentity identity, int callsLeft, @Nullable Transaction below) {
    this.callsLeft = callsLeft;
    this.transaction = Modes.newTransaction(identity, this, below);
  }

  /** Returns a new context with what this one has learnt. */
  ThreadContext successor(int calls) {
    ThreadContext next = new ThreadContext(transaction.identity.renew(), calls, transaction.below);
    next.predictor = predictor;
    next.transaction.inherit(transaction);
    return next;
  }

  /** Readies the next attempt for these settings, and times it if a recording wants conflicts. */
  void adopt(Settings next) {
    boolean timed = FlightRecording.recordsConflicts();
    startNanos = timed ? System.nanoTime() : 0;
    settings = next;
    counters = next.profile == null ? null : next.profile.counters;
    adopted = timed ? null : next;
  }

  boolean isTimed() {
    return adopted == null;
  }

  /** Makes the state for an ordinary call that turns out to need some. */
  @Override
  public Call get() {
    return new Invocation(EntryPoint.ATOMICALLY, settings, null);
  }

  @Override
  protected void cleanUp() {
    transaction.settle();
    if (transaction.call instanceof Invocation call) {
      call.release();
      call.endWaiting();
    }
  }
}
