package dev.entente.engine.kernel;

import static java.util.Objects.requireNonNull;

import dev.entente.engine.cell.Cell;
import dev.entente.engine.cell.Value;
import dev.entente.engine.support.Identities;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What only some calls need, beyond the logs. A call that commits at once and only reads and writes
 * has none of this, so it has none to clean up. Features take part through the fields here, and a
 * subclass supplies the waiting.
 */
public abstract class Call {
  /** A state for an attempt to read instead of memory. It needs no log and no validation. */
  public interface Source {
    /** Returns a slot's value, which is good until the next read. */
    Value read(Cell cell, int slot);
  }

  private static final Participant[] NONE = {};

  Participant[] participants = NONE;

  /** These last for the whole call. */
  private List<Barrier> barriers = List.of();

  /** Lasts until the call waits. */
  @Nullable Contention contention;

  // The rest last for one attempt.
  @Nullable Transaction transaction;
  @Nullable Source source;
  @Nullable Recorder recorder;
  @Nullable String writeRefusal;
  @Nullable Pins pins;
  @Nullable Observation observation;
  @Nullable Handle nestedHandle;
  public @Nullable LateReads lateReads;

  /** The timeout or the interrupt that ended a wait in the middle of an operation. */
  @Nullable RuntimeException failure;

  /** Whether the code now running must be a function of shared state, and of nothing local. */
  public boolean sharedStateOnly;

  /** How many enclosing choices have another alternative to try after a retry. */
  public int alternatives;

  protected Call() {}

  /** Whether the body runs exactly once. */
  public abstract boolean runsOnce();

  /** Whether the body must also be able to write, and so has the top rank from the start. */
  protected abstract boolean isIrrevocable();

  /**
   * Waits for another transaction. An interrupt that does not end the wait is kept for later.
   *
   * @param cell what that one holds, or null if it has the top rank
   * @param timed whether the call's timeout ends the wait
   * @param interruptible whether an interrupt does
   */
  protected abstract void await(
      CountDownLatch latch, @Nullable Cell cell, boolean timed, boolean interruptible);

  /** Called before the thread sleeps in any other way, or runs code that might. */
  protected abstract void beforeBlocking();

  /** Called when the call takes a rank, and when it reaches the bound on conflicts. */
  protected abstract void escalated(int conflicts, boolean boundReached);

  public final Transaction transaction() {
    return requireNonNull(transaction);
  }

  public final Contention contention() {
    if (contention == null) {
      contention = new Contention(this);
    }
    return contention;
  }

  /** Returns the participant of this class, if the call has one. */
  public final <P extends Participant> @Nullable P find(Class<P> type) {
    for (Participant participant : participants) {
      if (participant.getClass() == type) {
        return type.cast(participant);
      }
    }
    return null;
  }

  public final <P extends Participant> P add(P participant) {
    participants =
        participants.length == 0
            ? new Participant[] {participant}
            : Identities.with(participants, participant);
    return participant;
  }

  public final <B extends Barrier> B addBarrier(B barrier) {
    barriers =
        barriers.isEmpty()
            ? List.of(barrier)
            : Stream.concat(barriers.stream(), Stream.of(barrier)).toList();
    return barrier;
  }

  /** Returns the barriers so far, in a list that never changes. */
  public final List<Barrier> barriers() {
    return barriers;
  }

  final void survey() {
    for (int i = 0; i < barriers.size(); i++) {
      barriers.get(i).survey(transaction());
    }
  }

  public final void awaitBarriers() {
    for (int i = 0; i < barriers.size(); i++) {
      barriers.get(i).await();
    }
  }

  public final void readFrom(Source state) {
    source = state;
    chooseMode();
  }

  /** Sets the recorder, or with null removes it. Returns the earlier one. */
  public final @Nullable Recorder recordTo(@Nullable Recorder next) {
    Recorder earlier = recorder;
    recorder = next;
    chooseMode();
    return earlier;
  }

  /**
   * Makes each write throw with this message, or with null allows them. Returns the earlier one.
   */
  public final @Nullable String refuseWrites(@Nullable String message) {
    String earlier = writeRefusal;
    writeRefusal = message;
    chooseMode();
    return earlier;
  }

  /** For an attempt that is in the logs. */
  final void chooseMode() {
    Transaction attempt = transaction();
    boolean plain =
        source == null && recorder == null && writeRefusal == null && attempt.claim() == null;
    attempt.logState = plain ? Transaction.LOGGED : Transaction.GENERAL;
  }

  /** Starts an attempt in the logs. */
  public void beginAttempt(Transaction next) {
    transaction = next;
    next.call = this;
    next.logState = Transaction.LOGGED;
    if (contention != null || isIrrevocable()) {
      contention().beginAttempt();
    }
    for (Participant participant : participants) {
      participant.beginAttempt();
    }
  }

  /**
   * Returns what ends a call whose body has swallowed the exception that cut an operation short.
   */
  public static RuntimeException failureOf(Transaction transaction) {
    Call call = transaction.call;
    return call != null && call.failure != null ? call.failure : Misuse.tornOperation();
  }

  /** A participant may add others meanwhile. */
  final void endOfBody(Handle handle) {
    for (int i = 0; i < participants.length && transaction().outcome == Transaction.RUNNING; i++) {
      participants[i].endOfBody(handle);
    }
  }

  final void beginTry() {
    for (Participant participant : participants) {
      participant.beginTry();
    }
  }

  final void endTry() {
    for (Participant participant : participants) {
      participant.endTry();
    }
  }

  final void releasePins() {
    if (pins != null) {
      pins.release();
      pins = null;
    }
  }

  /** Gives up the attempt's rank, if it has one, and goes on without. */
  public final void releaseClaim() {
    if (contention != null) {
      contention.release();
    }
  }

  /** Lets go of all that others can see. If an error cuts this short, call it again. */
  public final void release() {
    releasePins();
    releaseClaim();
    for (Participant participant : participants) {
      participant.release();
    }
  }

  /** Ends the attempt, which holds no cell. Doing it twice is harmless. */
  public final void endAttempt(int outcome) {
    release();
    if (nestedHandle != null) {
      nestedHandle.transaction = null;
      nestedHandle = null;
    }
    if (transaction != null) {
      survey();
    }
    for (Participant participant : participants) {
      participant.endAttempt(outcome);
      if (!participant.outlastsAttempt()) {
        participants =
            participants.length == 1 ? NONE : Identities.without(participants, participant);
      }
    }
    source = null;
    recorder = null;
    writeRefusal = null;
    lateReads = null;
    failure = null;
    sharedStateOnly = false;
    alternatives = 0;
    if (outcome == Transaction.RETRY) {
      contention = null;
    }
    if (transaction != null) {
      transaction.writes.clearScopes();
      transaction.user = transaction.thread;
      transaction = null;
    }
  }

  /** Whether {@link #awaitObservers} may have anything to do. */
  public final boolean wasObserved() {
    return observation != null;
  }

  /**
   * Lets the observers of the last attempt's commit hold the caller up, outside the transaction.
   */
  public final void awaitObservers() {
    Observation due = observation;
    if (due != null) {
      observation = null;
      due.await();
    }
  }
}
