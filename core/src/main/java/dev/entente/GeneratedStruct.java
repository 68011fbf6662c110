package dev.entente;

import dev.entente.engine.cell.Slots;
import dev.entente.engine.diagnostics.Display;
import dev.entente.engine.diagnostics.Names;
import dev.entente.engine.kernel.Reads;
import dev.entente.engine.kernel.Transaction;
import dev.entente.engine.kernel.Writes;
import dev.entente.engine.variable.StructCell;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The superclass of what {@code entente-processor} generates for a {@link Struct}. Do not extend it
 * by hand.
 *
 * <p>A subclass numbers its mutable primitive fields from 0, as words, and likewise its mutable
 * references. The engine alone calls its {@code load} and {@code store} methods.
 */
public abstract class GeneratedStruct extends StructCell {
  /** For generated code. */
  protected GeneratedStruct() {}

  /**
   * Returns a primitive field as it is, widened to 64 bits. A plain load will do: a struct has no
   * {@code peek}, and every other reader would reject a torn value by its stamp.
   */
  @Override
  protected abstract long loadWord(int index);

  /** Returns a reference field as it is. */
  @Override
  protected abstract @Nullable Object loadRef(int index);

  /** Assigns a primitive field. */
  @Override
  protected abstract void storeWord(int index, long word);

  /** Assigns a reference field. */
  @Override
  protected abstract void storeRef(int index, @Nullable Object ref);

  /** Reads a primitive field in a transaction. */
  protected final long readWord(Txn tx, int index) {
    return Reads.bits(Transaction.of(tx), this, Slots.ofWord(index));
  }

  /** Reads a reference field in a transaction. */
  @SuppressWarnings("TypeParameterUnusedInFormals") // Spares generated code an unchecked cast.
  protected final <T extends @Nullable Object> T readRef(Txn tx, int index) {
    return Slots.cast(Reads.ref(Transaction.of(tx), this, Slots.ofRef(index)));
  }

  /** Writes a primitive field in a transaction. */
  protected final void writeWord(Txn tx, int index, long word) {
    Writes.bits(Transaction.of(tx), this, Slots.ofWord(index), word);
  }

  /** Writes a reference field in a transaction. */
  protected final void writeRef(Txn tx, int index, @Nullable Object ref) {
    Writes.ref(Transaction.of(tx), this, Slots.ofRef(index), ref);
  }

  /** Formats the fields as one commit left them, outside any transaction. */
  protected final String formatFields(String format, Supplier<@Nullable Object[]> fields) {
    return Names.label(
        this,
        String.format(format, Arrays.stream(peekFields(fields)).map(Display::plain).toArray()));
  }
}
