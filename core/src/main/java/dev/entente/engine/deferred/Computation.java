package dev.entente.engine.deferred;

import dev.entente.engine.cell.Cell;
import dev.entente.engine.cell.Slots;
import dev.entente.engine.kernel.LateValue;
import dev.entente.engine.kernel.Misuse;
import dev.entente.engine.kernel.Observer;
import dev.entente.engine.kernel.Recorder;
import dev.entente.engine.kernel.Transaction;
import dev.entente.engine.kernel.Writes;
import dev.entente.engine.support.Throwables;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A value that may not be known until the commit: a cell's committed value, a constant, or a
 * function of one or two earlier computations. {@link Computations} defines and evaluates them.
 *
 * <p>A public type extends this class, so it has no public method.
 */
public class Computation extends LateValue {
  static final byte ABANDONED = 0;
  static final byte PENDING = 1;
  static final byte KNOWN = 2;
  static final byte COMMITTED = 3;

  /** Its function, or an operand's, threw in the body. The value is the exception. */
  static final byte FAILED = 4;

  byte state;
  @Nullable Object value;

  /** The attempt's computations, until it ends. */
  @Nullable Computations owner;

  // A source has a cell, and what the attempt had added to it.
  @Nullable Cell cell;
  long offset;

  // A derived value has a Function of left, or a BiFunction of left and right.
  @Nullable Computation left;
  @Nullable Computation right;
  @Nullable Object function;

  protected Computation() {}

  /** Defines this computation as the value that a single-slot cell has at this point. */
  protected final void deferTo(Transaction transaction, Cell source) {
    Observer.noteRead(transaction, source);
    transaction.spill();
    Computations.of(transaction).defer(this, source);
    Recorder recorder = transaction.recorder();
    if (recorder != null) {
      recorder.dependOn(source);
      recordDefinition(recorder, again -> deferTo(again, source));
    }
  }

  /** Writes this computation's value, once it is known, to a single-slot cell. */
  protected final void writeTo(Transaction transaction, Cell target) {
    transaction.spill();
    transaction.requireWritable();
    Computations.of(transaction).requireUsable(this);
    Writes.late(transaction, target, this);
    Recorder recorder = transaction.recorder();
    if (recorder != null) {
      recorder.addEffect(again -> writeTo(again, target));
    }
  }

  /** Defines this computation as a function of another. */
  protected final void deriveFrom(Computation source, Function<?, ?> mapper) {
    derive(source, null, mapper);
  }

  /** Defines this computation as a function of two others. */
  protected final void deriveFrom(
      Computation first, Computation second, BiFunction<?, ?, ?> combiner) {
    derive(first, second, combiner);
  }

  final void derive(Computation first, @Nullable Computation second, Object operation) {
    Computations attempt = first.owner == null && second != null ? second.owner : first.owner;
    if (attempt == null) {
      if (first.state == ABANDONED || (second != null && second.state == ABANDONED)) {
        throw abandoned();
      }
      first.rethrowFailure();
      if (second != null) {
        second.rethrowFailure();
      }
      value = apply(operation, first, second);
      state = COMMITTED;
      return;
    }
    Transaction transaction = attempt.transaction;
    if (transaction.user != Thread.currentThread()) {
      throw Misuse.handle(transaction);
    }
    attempt.requireUsable(first);
    if (second != null) {
      attempt.requireUsable(second);
    }
    attempt.derive(this, first, second, operation);
    Recorder recorder = transaction.recorder();
    if (recorder != null) {
      recordDefinition(recorder, again -> derive(first, second, operation));
    }
  }

  /** The body may still hold this object, so repeating the step defines the same one anew. */
  private void recordDefinition(Recorder recorder, Consumer<Transaction> definition) {
    recorder.add(again -> state == ABANDONED);
    recorder.addEffect(definition);
  }

  /** Computes the value now, so that what it comes from becomes ordinary reads. */
  protected final @Nullable Object force(Transaction transaction) {
    transaction.spill();
    Computations attempt = Computations.of(transaction);
    attempt.requireUsable(this);
    attempt.force(this);
    Object seen = value;
    Recorder recorder = transaction.recorder();
    if (recorder != null) {
      recorder.add(again -> isSame(force(again), seen));
    }
    return seen;
  }

  @SuppressWarnings(
      "ReferenceEquality") // a body can tell equal objects apart, but not a TLong's boxes
  private static boolean isSame(@Nullable Object now, @Nullable Object then) {
    return now == then || (now instanceof Long && now.equals(then));
  }

  @Override
  protected final @Nullable Object valueOrThrow() {
    rethrowFailure();
    return value;
  }

  protected final @Nullable Object committedValue() {
    rethrowFailure();
    if (state != COMMITTED) {
      throw state == ABANDONED ? abandoned() : tooEarly();
    }
    return value;
  }

  /** Computes a derived value from its operands' values. */
  final void evaluate(Computation first) {
    Computation failed = first.state == FAILED ? first : right;
    if (failed != null && failed.state == FAILED) {
      state = FAILED;
      value = failed.value;
    } else {
      value = apply(function, first, right);
    }
  }

  final void rethrowFailure() {
    if (state == FAILED) {
      throw Throwables.<RuntimeException>rethrow(Slots.cast(value));
    }
  }

  private static @Nullable Object apply(
      @Nullable Object operation, Computation first, @Nullable Computation second) {
    if (second == null) {
      Function<@Nullable Object, ?> mapper = Slots.cast(operation);
      return mapper.apply(first.value);
    }
    BiFunction<@Nullable Object, @Nullable Object, ?> combiner = Slots.cast(operation);
    return combiner.apply(first.value, second.value);
  }

  /** Drops all that led to the value, so that a result keeps nothing else alive. */
  final void conclude(boolean committed) {
    if (!committed) {
      state = ABANDONED;
      value = null;
    } else if (state != FAILED) {
      state = COMMITTED;
    }
    owner = null;
    cell = null;
    left = null;
    right = null;
    function = null;
  }

  private static IllegalStateException tooEarly() {
    return new IllegalStateException(
        "This Deferred has no result until its transaction has committed. Inside the body, use map"
            + " to pass the value along, or get(tx) to read it now.");
  }

  static IllegalStateException abandoned() {
    return new IllegalStateException(
        "This Deferred was made by an attempt or a block that was rolled back, so it has no value."
            + " Return the Deferred from the body instead of storing it.");
  }
}
