package dev.entente.store;

import dev.entente.engine.parts.Layout;
import java.util.Arrays;

/**
 * Leads from the number that a queue gives an item, which starts at 0 each time that it is loaded,
 * to the number of the item's row.
 */
final class ItemNumbers {
  /** The rows of the first loaded items, up to the last gap. */
  private final long[] early;

  /** What to add to a later item's number. */
  private final long offset;

  ItemNumbers(long[] loaded) {
    int count = loaded.length;
    offset = count == 0 ? 0 : loaded[count - 1] - (count - 1);
    while (count > 0 && loaded[count - 1] == count - 1 + offset) {
      count--;
    }
    early = Arrays.copyOf(loaded, count);
  }

  long stored(long number) {
    if (number == Layout.CLOSED) {
      return number;
    }
    return number < early.length ? early[(int) number] : number + offset;
  }
}
