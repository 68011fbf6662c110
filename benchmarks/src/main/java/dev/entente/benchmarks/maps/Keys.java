package dev.entente.benchmarks.maps;

import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** The key sets. Each is the same in every JVM, and has no key twice. */
final class Keys {
  private Keys() {}

  /** Compares two keys of one set in their natural order. */
  @SuppressWarnings("unchecked") // all keys of a set have the same comparable class
  static int compare(Object one, Object other) {
    return ((Comparable<Object>) one).compareTo(other);
  }

  static Object[] integers(int count) {
    return IntStream.range(0, count).boxed().toArray();
  }

  /** Strings of about 20 characters. The generator repeats no number within its period. */
  static Object[] strings(int count) {
    return new SplittableRandom(1)
        .longs(count)
        .mapToObj(n -> "key-" + Long.toHexString(n))
        .toArray();
  }
}
