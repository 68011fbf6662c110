package dev.entente.benchmarks.sets;

import dev.entente.Txn;
import org.jspecify.annotations.Nullable;

/** A node of a {@link SkipList}: a key, and a link on each of its levels. */
interface Tower {
  int key();

  @Nullable Tower next(Txn tx, int level);

  void setNext(Txn tx, int level, @Nullable Tower next);

  /** Makes towers in one layout. */
  interface Layout {
    /** Makes a tower with a level for each of the links. */
    Tower create(int key, @Nullable Tower[] links);
  }
}
