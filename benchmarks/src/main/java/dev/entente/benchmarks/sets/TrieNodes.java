package dev.entente.benchmarks.sets;

import dev.entente.Txn;
import org.jspecify.annotations.Nullable;

/** The inner nodes of one {@link Hamt}, in one layout. Only the layout knows their class. */
interface TrieNodes {
  /** Returns the root, which starts empty and is never replaced. */
  Object root();

  Object create(Branch contents);

  Branch contents(Txn tx, Object node);

  @Nullable Object child(Txn tx, Object node, int digit);

  /** Sets or clears a child, and returns the node itself or a new one to take its place. */
  Object update(Txn tx, Object node, int digit, @Nullable Object child);
}
