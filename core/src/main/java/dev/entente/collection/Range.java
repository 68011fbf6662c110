package dev.entente.collection;

import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** An interval of keys, which may be empty. A null bound is no limit. */
final class Range {
  private final Comparator<Object> order;
  private final boolean lowInclusive;
  final @Nullable Object low;
  final @Nullable Object high;
  final boolean highInclusive;

  private Range(
      Comparator<Object> order,
      @Nullable Object low,
      boolean lowInclusive,
      @Nullable Object high,
      boolean highInclusive) {
    this.order = order;
    this.low = low;
    this.lowInclusive = lowInclusive;
    this.high = high;
    this.highInclusive = highInclusive;
  }

  static Range all(Comparator<Object> order) {
    return new Range(order, null, false, null, false);
  }

  boolean isAll() {
    return low == null && high == null;
  }

  boolean contains(Object key) {
    return !startsAfter(key) && !endsBefore(key);
  }

  /** Whether a range within this one may have this bound. */
  boolean admitsBound(Object key, boolean inclusive) {
    return inclusive ? contains(key) : new Range(order, low, true, high, true).contains(key);
  }

  private boolean startsAfter(Object key) {
    return low != null && order.compare(key, low) < (lowInclusive ? 0 : 1);
  }

  private boolean endsBefore(Object key) {
    return high != null && order.compare(key, high) >= (highInclusive ? 1 : 0);
  }

  /** Returns the part of this range from a key upwards. */
  Range above(Object key, boolean inclusive) {
    return startsAfter(key) ? this : new Range(order, key, inclusive, high, highInclusive);
  }

  /** Returns the part of this range from a key downwards. */
  Range below(Object key, boolean inclusive) {
    return endsBefore(key) ? this : new Range(order, low, lowInclusive, key, inclusive);
  }

  /** Returns the index of a leaf's first key that is not too low. */
  int startIn(Page leaf) {
    return low == null ? 0 : leaf.countUpTo(order, low, !lowInclusive);
  }

  /** Returns the index of a leaf's first key that is too high, or else its size. */
  int endIn(Page leaf) {
    return high == null ? leaf.size() : leaf.countUpTo(order, high, highInclusive);
  }

  boolean reachesAbove(Page leaf) {
    return leaf.highFence != null && !endsBefore(leaf.highFence);
  }

  boolean reachesBelow(Page leaf) {
    return leaf.lowFence != null && (low == null || order.compare(low, leaf.lowFence) < 0);
  }
}
