package dev.entente.model;

import dev.entente.Txn;
import dev.entente.support.Cell;
import dev.entente.support.Scalar;
import java.util.List;

/** An invariant's condition. The selector's parity decides which other cell it depends on. */
record Rule(int selector, int ifEven, int ifOdd) {
  boolean holds(Txn tx, List<Cell> cells) {
    boolean even =
        cells.get(selector) instanceof Scalar scalar
            ? scalar.test(tx, Rule::isEven)
            : isEven(cells.get(selector).get(tx));
    return allows(cells.get(even ? ifEven : ifOdd).get(tx));
  }

  boolean holds(long[] values) {
    return allows(values[isEven(values[selector]) ? ifEven : ifOdd]);
  }

  private static boolean isEven(long value) {
    return value % 2 == 0;
  }

  private static boolean allows(long value) {
    return Math.floorMod(value, 4) != 1;
  }
}
