package dev.entente.benchmarks.sets;

import dev.entente.Struct;
import dev.entente.Txn;
import org.jspecify.annotations.Nullable;

/** A trie node with up to four children inline. Its bitmap is immutable, so reading it is free. */
@Struct
interface NarrowNode {
  int CAPACITY = 4;

  int bitmap();

  @Nullable Object first(Txn tx);

  void setFirst(Txn tx, @Nullable Object value);

  @Nullable Object second(Txn tx);

  void setSecond(Txn tx, @Nullable Object value);

  @Nullable Object third(Txn tx);

  void setThird(Txn tx, @Nullable Object value);

  @Nullable Object fourth(Txn tx);

  void setFourth(Txn tx, @Nullable Object value);

  default @Nullable Object at(Txn tx, int position) {
    return switch (position) {
      case 0 -> first(tx);
      case 1 -> second(tx);
      case 2 -> third(tx);
      default -> fourth(tx);
    };
  }

  default void setAt(Txn tx, int position, Object child) {
    switch (position) {
      case 0 -> setFirst(tx, child);
      case 1 -> setSecond(tx, child);
      case 2 -> setThird(tx, child);
      default -> setFourth(tx, child);
    }
  }
}
