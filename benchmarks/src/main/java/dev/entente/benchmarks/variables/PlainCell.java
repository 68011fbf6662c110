package dev.entente.benchmarks.variables;

import java.util.stream.Stream;

/** An unsynchronized number in an object of its own, as an account in an application would be. */
final class PlainCell {
  long value = Cells.INITIAL;

  static PlainCell[] array(int count) {
    return Stream.generate(PlainCell::new).limit(count).toArray(PlainCell[]::new);
  }
}
