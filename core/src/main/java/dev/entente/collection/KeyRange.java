package dev.entente.collection;

import static java.util.Objects.requireNonNull;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The bounds of a scan of a {@link TSortedMap} or a {@link TSortedSet}. "Low" and "high" are meant
 * in that collection's order, whichever way the scan goes. A bound need not be in the collection,
 * and must not change while the range is in use.
 *
 * @param <K> the type of the keys
 */
public final class KeyRange<K> {
  /** A null bound is no limit. */
  final @Nullable K low;

  final boolean lowInclusive;
  final @Nullable K high;
  final boolean highInclusive;

  private KeyRange(@Nullable K low, boolean lowInclusive, @Nullable K high, boolean highInclusive) {
    this.low = low;
    this.lowInclusive = lowInclusive;
    this.high = high;
    this.highInclusive = highInclusive;
  }

  /** Returns the range of every key. */
  public static <K> KeyRange<K> all() {
    return new KeyRange<>(null, false, null, false);
  }

  /** Returns the range of {@code low <= key}. */
  public static <K> KeyRange<K> atLeast(K low) {
    return new KeyRange<>(requireNonNull(low, "low"), true, null, false);
  }

  /** Returns the range of {@code low < key}. */
  public static <K> KeyRange<K> greaterThan(K low) {
    return new KeyRange<>(requireNonNull(low, "low"), false, null, false);
  }

  /** Returns the range of {@code key <= high}. */
  public static <K> KeyRange<K> atMost(K high) {
    return new KeyRange<>(null, false, requireNonNull(high, "high"), true);
  }

  /** Returns the range of {@code key < high}. */
  public static <K> KeyRange<K> lessThan(K high) {
    return new KeyRange<>(null, false, requireNonNull(high, "high"), false);
  }

  /** Returns the range of {@code low <= key <= high}. */
  public static <K> KeyRange<K> closed(K low, K high) {
    return between(low, true, high, true);
  }

  /** Returns the range of {@code low < key < high}. */
  public static <K> KeyRange<K> open(K low, K high) {
    return between(low, false, high, false);
  }

  /** Returns the range of {@code low <= key < high}. */
  public static <K> KeyRange<K> closedOpen(K low, K high) {
    return between(low, true, high, false);
  }

  /** Returns the range of {@code low < key <= high}. */
  public static <K> KeyRange<K> openClosed(K low, K high) {
    return between(low, false, high, true);
  }

  private static <K> KeyRange<K> between(
      K low, boolean lowInclusive, K high, boolean highInclusive) {
    return new KeyRange<>(
        requireNonNull(low, "low"), lowInclusive, requireNonNull(high, "high"), highInclusive);
  }

  /** Whether the other is a range with equal bounds of the same kinds. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof KeyRange<?> range
        && Objects.equals(low, range.low)
        && lowInclusive == range.lowInclusive
        && Objects.equals(high, range.high)
        && highInclusive == range.highInclusive;
  }

  @Override
  public int hashCode() {
    return Objects.hash(low, lowInclusive, high, highInclusive);
  }

  /** Shows the bounds as {@code [1..5)} or {@code (..5]}, where a bracket includes its bound. */
  @Override
  public String toString() {
    return (lowInclusive ? "[" : "(")
        + Objects.toString(low, "")
        + ".."
        + Objects.toString(high, "")
        + (highInclusive ? "]" : ")");
  }
}
