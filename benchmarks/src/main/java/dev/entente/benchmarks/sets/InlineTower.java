package dev.entente.benchmarks.sets;

import static java.util.Objects.requireNonNull;

import dev.entente.Struct;
import dev.entente.TStruct;
import dev.entente.Txn;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A tower with its three lowest links inline. One in 64 has more, in a {@link TStruct}. */
@Struct
interface InlineTower extends Tower {
  int INLINE_LEVELS = 3;

  @Nullable TStruct upper();

  @Nullable Tower low(Txn tx);

  void setLow(Txn tx, @Nullable Tower value);

  @Nullable Tower middle(Txn tx);

  void setMiddle(Txn tx, @Nullable Tower value);

  @Nullable Tower high(Txn tx);

  void setHigh(Txn tx, @Nullable Tower value);

  static Tower of(int key, @Nullable Tower[] links) {
    int height = links.length;
    TStruct upper =
        height > INLINE_LEVELS
            ? TStruct.copyOf(new long[0], Arrays.copyOfRange(links, INLINE_LEVELS, height))
            : null;
    return InlineTowerStruct.of(
        key, upper, links[0], height > 1 ? links[1] : null, height > 2 ? links[2] : null);
  }

  @Override
  default @Nullable Tower next(Txn tx, int level) {
    return switch (level) {
      case 0 -> low(tx);
      case 1 -> middle(tx);
      case 2 -> high(tx);
      default -> (Tower) requireNonNull(upper()).getRef(tx, level - INLINE_LEVELS);
    };
  }

  @Override
  default void setNext(Txn tx, int level, @Nullable Tower next) {
    switch (level) {
      case 0 -> setLow(tx, next);
      case 1 -> setMiddle(tx, next);
      case 2 -> setHigh(tx, next);
      default -> requireNonNull(upper()).setRef(tx, level - INLINE_LEVELS, next);
    }
  }
}
