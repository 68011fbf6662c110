package dev.entente.collection;

import static dev.entente.engine.Slots.WHOLE;

import dev.entente.Txn;
import dev.entente.engine.Reads;
import dev.entente.engine.RefCell;
import dev.entente.engine.Slots;
import dev.entente.engine.Transaction;
import dev.entente.engine.Writes;

/**
 * The head or the tail of a chain. It is a {@link dev.entente.TVar} with padding, because the two
 * are neighbours in memory and would otherwise share a cache line between producer and consumer.
 *
 * @param <E> the type of the items
 */
@SuppressWarnings({"UnusedVariable", "MultiVariableDeclaration"}) // the padding
final class End<E> extends RefCell {
  private long pad0, pad1, pad2, pad3, pad4, pad5, pad6, pad7, pad8, pad9, pad10, pad11;

  End(Link<E> start) {
    super(start);
  }

  Link<E> get(Txn tx) {
    return Slots.cast(Reads.ref(Transaction.of(tx), this, WHOLE));
  }

  void set(Txn tx, Link<E> link) {
    Writes.ref(Transaction.of(tx), this, WHOLE, link);
  }

  Link<E> peek() {
    return Slots.cast(Slots.peekRef(this, WHOLE));
  }
}
