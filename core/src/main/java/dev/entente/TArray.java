package dev.entente;

import static java.util.Objects.checkIndex;
import static java.util.Objects.requireNonNull;

import dev.entente.engine.cell.Slots;
import dev.entente.engine.diagnostics.Names;
import dev.entente.engine.kernel.Reads;
import dev.entente.engine.kernel.Transaction;
import dev.entente.engine.kernel.Writes;
import dev.entente.engine.variable.Chunks;
import dev.entente.engine.variable.Chunks.RefChunk;
import java.util.Arrays;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/**
 * An array of fixed length whose elements behave as {@link TVar}s, at a fraction of their size.
 *
 * <p>The trade-off: each run of 32 elements shares one lock word, so a commit to one of them
 * conflicts with a read of any, and wakes their waiters. A bad index throws {@link
 * IndexOutOfBoundsException} and changes nothing.
 *
 * @param <T> the type of the elements
 */
public final class TArray<T extends @Nullable Object> {
  private final int length;
  private final RefChunk[] chunks;

  private TArray(@Nullable Object[] elements) {
    length = elements.length;
    chunks = Chunks.of(this, elements);
  }

  /**
   * Makes an array with one value in every element.
   *
   * @throws IllegalArgumentException if the length is negative
   */
  public static <T extends @Nullable Object> TArray<T> filled(int length, T initial) {
    @Nullable Object[] elements = new Object[Chunks.checkLength(length)];
    Arrays.fill(elements, initial);
    return new TArray<>(elements);
  }

  /** Makes an array of these elements, inside a transaction or outside. No rollback undoes them. */
  @SafeVarargs
  @SuppressWarnings("varargs") // only copied
  public static <T extends @Nullable Object> TArray<T> of(T... elements) {
    return copyOf(Arrays.asList(requireNonNull(elements, "elements")));
  }

  /** Makes an array of a collection's elements, in the collection's order, as {@link #of} does. */
  public static <T extends @Nullable Object> TArray<T> copyOf(Collection<? extends T> elements) {
    @Nullable Object[] given = requireNonNull(elements, "elements").toArray();
    return new TArray<>(Arrays.copyOf(given, given.length, Object[].class));
  }

  /** Names this array, as {@link TVar#named} does, and returns it. */
  public TArray<T> named(String name) {
    return Names.give(this, name);
  }

  /** Returns the number of elements. */
  public int length() {
    return length;
  }

  /** Returns an element. */
  public T get(Txn tx, int i) {
    return Slots.cast(Reads.ref(Transaction.of(tx), chunk(i), i));
  }

  /** Sets an element. A write alone never conflicts. */
  public void set(Txn tx, int i, T value) {
    Writes.ref(Transaction.of(tx), chunk(i), i, value);
  }

  /** Sets an element, and returns the value that it had. */
  public T getAndSet(Txn tx, int i, T value) {
    T old = get(tx, i);
    set(tx, i, value);
    return old;
  }

  /** Returns an element's last committed value, as {@link TVar#peek} does. */
  public T peek(int i) {
    return Slots.cast(Slots.peekRef(chunk(i), i));
  }

  private RefChunk chunk(int i) {
    return chunks[Chunks.holding(checkIndex(i, length))];
  }

  @Override
  public String toString() {
    return Names.label(this, "TArray[length " + length + "]");
  }
}
