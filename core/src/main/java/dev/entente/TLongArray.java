package dev.entente;

import static java.util.Objects.checkIndex;
import static java.util.Objects.requireNonNull;

import dev.entente.engine.cell.Slots;
import dev.entente.engine.diagnostics.Names;
import dev.entente.engine.kernel.Reads;
import dev.entente.engine.kernel.Transaction;
import dev.entente.engine.kernel.Writes;
import dev.entente.engine.variable.Chunks;
import dev.entente.engine.variable.Chunks.LongChunk;

/**
 * An array of fixed length whose elements behave as {@link TLong}s, in little over 9 bytes each.
 *
 * <p>The trade-off: each run of 32 elements shares one lock word, so a commit to one of them
 * conflicts with a read of any, and wakes their waiters. A bad index throws {@link
 * IndexOutOfBoundsException} and changes nothing.
 */
public final class TLongArray {
  private final int length;
  private final LongChunk[] chunks;

  private TLongArray(long[] elements) {
    this.length = elements.length;
    this.chunks = Chunks.of(this, elements);
  }

  /**
   * Makes an array of zeros.
   *
   * @throws IllegalArgumentException if the length is negative
   */
  public static TLongArray ofLength(int length) {
    return new TLongArray(new long[Chunks.checkLength(length)]);
  }

  /** Makes an array of these elements, inside a transaction or outside. No rollback undoes them. */
  public static TLongArray of(long... elements) {
    return copyOf(elements);
  }

  /** Makes an array with a copy of these elements, as {@link #of} does. */
  public static TLongArray copyOf(long[] elements) {
    return new TLongArray(requireNonNull(elements, "elements").clone());
  }

  /** Names this array, as {@link TVar#named} does, and returns it. */
  public TLongArray named(String name) {
    return Names.give(this, name);
  }

  /** Returns the number of elements. */
  public int length() {
    return length;
  }

  /** Returns an element. */
  public long get(Txn tx, int i) {
    return Reads.bits(Transaction.of(tx), chunk(i), i);
  }

  /** Sets an element. A write alone never conflicts. */
  public void set(Txn tx, int i, long value) {
    Writes.bits(Transaction.of(tx), chunk(i), i, value);
  }

  /** Sets an element, and returns the value that it had. */
  public long getAndSet(Txn tx, int i, long value) {
    long old = get(tx, i);
    set(tx, i, value);
    return old;
  }

  /** Adds to an element at commit, as {@link TLong#add} does. */
  public void add(Txn tx, int i, long delta) {
    Writes.add(Transaction.of(tx), chunk(i), i, delta);
  }

  /** Returns an element's last committed value, as {@link TVar#peek} does. */
  public long peek(int i) {
    return Slots.peekBits(chunk(i), i);
  }

  private LongChunk chunk(int i) {
    return chunks[Chunks.holding(checkIndex(i, length))];
  }

  @Override
  public String toString() {
    return Names.label(this, "TLongArray[length " + length + "]");
  }
}
