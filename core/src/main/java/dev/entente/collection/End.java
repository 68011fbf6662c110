package dev.entente.collection;

import static dev.entente.engine.cell.Slots.WHOLE;

import dev.entente.Txn;
import dev.entente.engine.cell.Slots;
import dev.entente.engine.kernel.Reads;
import dev.entente.engine.kernel.Transaction;
import dev.entente.engine.kernel.Writes;
import dev.entente.engine.variable.Part;
import dev.entente.engine.variable.RefCell;

/**
 * The head or the tail of a chain. It is a {@link dev.entente.TVar} with padding, because the two
 * are neighbours in memory and would otherwise share a cache line between producer and consumer.
 *
 * @param <E> the type of the items
 */
@SuppressWarnings({"UnusedVariable", "MultiVariableDeclaration"}) // the padding
class End<E> extends RefCell implements Part {
  private long pad0, pad1, pad2, pad3, pad4, pad5, pad6, pad7, pad8, pad9, pad10, pad11;

  private final Object whole;
  private final String role;

  End(String role, Link<E> start) {
    super(start);
    this.whole = start.whole();
    this.role = role;
  }

  @Override
  public final Object whole() {
    return whole;
  }

  @Override
  public final String role() {
    return role;
  }

  final Link<E> get(Txn tx) {
    return Front.linkOf(content(tx));
  }

  /** Returns a link, or for a head perhaps a {@link Front}. */
  final Object content(Txn tx) {
    return Slots.cast(Reads.ref(Transaction.of(tx), this, WHOLE));
  }

  final void set(Txn tx, Object content) {
    Writes.ref(Transaction.of(tx), this, WHOLE, content);
  }

  final Link<E> peek() {
    return Front.linkOf(Slots.peekRef(this, WHOLE));
  }
}
