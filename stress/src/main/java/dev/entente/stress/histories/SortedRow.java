package dev.entente.stress.histories;

import dev.entente.Txn;
import dev.entente.collection.KeyRange;
import dev.entente.collection.TSortedSet;

/** A row of places in a sorted set. An element has its index in the high half, then its value. */
final class SortedRow {
  private final TSortedSet<Long> set = TSortedSet.create();

  long get(Txn tx, int index) {
    return first(tx, KeyRange.closedOpen(element(index, 0), element(index + 1, 0)));
  }

  long firstFrom(Txn tx, int index) {
    return first(tx, KeyRange.atLeast(element(index, 0)));
  }

  long sumFrom(Txn tx, int index) {
    return set.scanDescending(tx)
        .takeWhile(element -> element >= element(index, 0))
        .mapToLong(Long::intValue)
        .sum();
  }

  int size(Txn tx) {
    return set.size(tx);
  }

  void set(Txn tx, int index, long value) {
    set.remove(tx, element(index, get(tx, index)));
    if (value != 0) {
      set.add(tx, element(index, value));
    }
  }

  private long first(Txn tx, KeyRange<Long> range) {
    return set.scan(tx, range).findFirst().orElse(0L).intValue();
  }

  private static long element(int index, long value) {
    return ((long) index << Integer.SIZE) | value;
  }
}
