package dev.entente.sync;

import static java.util.Objects.requireNonNull;

import dev.entente.Txn;
import dev.entente.engine.diagnostics.Names;
import dev.entente.engine.parts.RefPart;
import dev.entente.engine.run.Formatting;
import dev.entente.engine.waiting.Availability;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A slot that is either full or empty: a lock that carries what it guards, or a hand-over of one
 * value at a time.
 *
 * <p>Filling it wakes only the taker that has waited longest, and emptying it only the putter that
 * has. A thread that has not had to wait may still get in first.
 *
 * @param <T> the type of the value
 */
public final class TMVar<T> {
  private final RefPart<Optional<T>> slot;
  private final Availability takers;
  private final Availability putters;

  private TMVar(@Nullable T initial) {
    slot = new RefPart<>(this, "", Optional.ofNullable(initial));
    takers = new SlotState(slot, /* whenFull= */ true);
    putters = new SlotState(slot, /* whenFull= */ false);
  }

  /** Makes an empty slot. */
  public static <T> TMVar<T> empty() {
    return new TMVar<>(null);
  }

  /** Makes a full slot. */
  public static <T> TMVar<T> of(T initial) {
    return new TMVar<>(requireNonNull(initial, "initial"));
  }

  /** Names this slot, as {@link dev.entente.TVar#named} does, and returns it. */
  public TMVar<T> named(String name) {
    return Names.give(this, name);
  }

  /** Waits until the slot is empty, and fills it. */
  public void put(Txn tx, T value) {
    tx.check(offer(tx, value));
  }

  /** Fills the slot if it is empty, and returns whether it was. */
  public boolean offer(Txn tx, T value) {
    requireNonNull(value, "value");
    if (putters.isKnownUnavailable(tx) || slot.get(tx).isPresent()) {
      return false;
    }
    slot.set(tx, Optional.of(value));
    return true;
  }

  /**
   * Like {@link #put}, but returns false once the call has {@linkplain Txn#retryFor waited} so
   * long.
   */
  public boolean offer(Txn tx, T value, Duration limit) {
    requireNonNull(limit, "limit");
    boolean accepted = offer(tx, value);
    if (!accepted) {
      tx.retryFor(limit);
    }
    return accepted;
  }

  /** Waits until the slot is full, empties it, and returns the value. */
  public T take(Txn tx) {
    T value = read(tx);
    slot.set(tx, Optional.empty());
    return value;
  }

  /** Empties the slot, and returns the value that it had, or null. */
  public @Nullable T poll(Txn tx) {
    T value = peek(tx);
    if (value != null) {
      slot.set(tx, Optional.empty());
    }
    return value;
  }

  /**
   * Like {@link #take}, but returns null once the call has {@linkplain Txn#retryFor waited} so
   * long.
   */
  public @Nullable T poll(Txn tx, Duration limit) {
    requireNonNull(limit, "limit");
    T value = poll(tx);
    if (value == null) {
      tx.retryFor(limit);
    }
    return value;
  }

  /** Waits until the slot is full, and returns the value without taking it. */
  public T read(Txn tx) {
    T value = peek(tx);
    return value != null ? value : tx.retry();
  }

  /** Returns the value without taking it, or null if the slot is empty. */
  public @Nullable T peek(Txn tx) {
    return takers.isKnownUnavailable(tx) ? null : slot.get(tx).orElse(null);
  }

  /** Whether the slot is empty. */
  public boolean isEmpty(Txn tx) {
    return peek(tx) == null;
  }

  /** Shows the last committed value. */
  @Override
  public String toString() {
    return Names.label(
        this,
        slot.peek().map(value -> "TMVar[" + Formatting.full(value) + "]").orElse("TMVar.empty"));
  }

  private static final class SlotState extends Availability {
    private final boolean whenFull;

    SlotState(RefPart<?> slot, boolean whenFull) {
      super(slot, null);
      this.whenFull = whenFull;
    }

    @Override
    protected boolean isAvailable(long bits, @Nullable Object content, @Nullable Object unused) {
      return content instanceof Optional<?> value && value.isPresent() == whenFull;
    }
  }
}
