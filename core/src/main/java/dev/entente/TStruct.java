package dev.entente;

import static java.util.Objects.checkIndex;

import dev.entente.engine.cell.Slots;
import dev.entente.engine.diagnostics.Names;
import dev.entente.engine.kernel.Reads;
import dev.entente.engine.kernel.Transaction;
import dev.entente.engine.kernel.Writes;
import dev.entente.engine.variable.StructCell;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * A fixed number of unboxed words and of references, under one lock word. It is smaller than as
 * many variables, and a commit locks it once however many fields it writes. Where the fields are
 * known at compile time, a {@link Struct} is smaller still, and typed.
 *
 * <p>The trade-off: a commit to one field conflicts with a read of any, and wakes their waiters. A
 * bad index throws {@link IndexOutOfBoundsException} and changes nothing.
 */
public final class TStruct extends StructCell {
  /** Opaque mode keeps a word from tearing, as in a {@link TLong}. */
  private static final VarHandle WORD = MethodHandles.arrayElementVarHandle(long[].class);

  private static final int MAX_FIELDS = 1 << 30;
  private static final long[] NO_WORDS = {};
  private static final Object[] NO_REFS = {};

  private final long[] words;
  private final @Nullable Object[] refs;

  private TStruct(long[] words, @Nullable Object[] refs) {
    this.words = words;
    this.refs = refs;
  }

  /**
   * Makes a struct of zeros and nulls.
   *
   * @throws IllegalArgumentException if a count is negative, or over 2<sup>30</sup>
   */
  public static TStruct of(int words, int refs) {
    checkCounts(words, refs);
    return new TStruct(
        words == 0 ? NO_WORDS : new long[words], refs == 0 ? NO_REFS : new Object[refs]);
  }

  /** Makes a struct with copies of these values, which costs no writes in a transaction. */
  public static TStruct copyOf(long[] words, @Nullable Object[] refs) {
    TStruct struct = of(words.length, refs.length);
    System.arraycopy(words, 0, struct.words, 0, words.length);
    System.arraycopy(refs, 0, struct.refs, 0, refs.length);
    return struct;
  }

  private static void checkCounts(int words, int refs) {
    if (words < 0 || refs < 0 || words > MAX_FIELDS || refs > MAX_FIELDS) {
      throw new IllegalArgumentException(
          "A struct cannot have " + words + " words and " + refs + " references");
    }
  }

  /** Names this struct, as {@link TVar#named} does, and returns it. */
  public TStruct named(String name) {
    return Names.give(this, name);
  }

  /** Returns the number of words. */
  public int wordCount() {
    return words.length;
  }

  /** Returns the number of references. */
  public int refCount() {
    return refs.length;
  }

  /** Returns a word. */
  public long getWord(Txn tx, int i) {
    return Reads.bits(Transaction.of(tx), this, wordSlot(i));
  }

  /** Sets a word. A write alone never conflicts. */
  public void setWord(Txn tx, int i, long value) {
    Writes.bits(Transaction.of(tx), this, wordSlot(i), value);
  }

  /** Returns a reference. */
  public @Nullable Object getRef(Txn tx, int i) {
    return Reads.ref(Transaction.of(tx), this, refSlot(i));
  }

  /** Sets a reference. A write alone never conflicts. */
  public void setRef(Txn tx, int i, @Nullable Object value) {
    Writes.ref(Transaction.of(tx), this, refSlot(i), value);
  }

  /** Returns a word's last committed value, as {@link TVar#peek} does. */
  public long peekWord(int i) {
    return Slots.peekBits(this, wordSlot(i));
  }

  /** Returns a reference's last committed value, as {@link TVar#peek} does. */
  public @Nullable Object peekRef(int i) {
    return Slots.peekRef(this, refSlot(i));
  }

  private int wordSlot(int i) {
    return Slots.ofWord(checkIndex(i, words.length));
  }

  private int refSlot(int i) {
    return Slots.ofRef(checkIndex(i, refs.length));
  }

  @Override
  protected long loadWord(int index) {
    return (long) WORD.getOpaque(words, index);
  }

  @Override
  protected @Nullable Object loadRef(int index) {
    return refs[index];
  }

  @Override
  protected void storeWord(int index, long word) {
    WORD.setOpaque(words, index, word);
  }

  @Override
  protected void storeRef(int index, @Nullable Object ref) {
    refs[index] = ref;
  }

  @Override
  public String toString() {
    return Names.label(this, "TStruct[" + words.length + " words, " + refs.length + " references]");
  }
}
