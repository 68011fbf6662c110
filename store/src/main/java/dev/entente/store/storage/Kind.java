package dev.entente.store.storage;

import java.util.Optional;
import java.util.stream.Stream;

/** The kinds of collection, and the rows that each has. */
public enum Kind {
  /** One row, whose key is {@code null}. */
  VARIABLE("variable"),
  /** One row, whose key is {@code null} and whose value is an integer. */
  COUNTER("counter"),
  MAP("map"),
  SORTED_MAP("sortedMap"),
  /** Each value is {@code true}. */
  SET("set"),
  /**
   * The keys are numbers from 0 up, in the items' order but perhaps with gaps. A closed queue also
   * has the key -1, with the value {@code true}.
   */
  QUEUE("queue");

  private final String label;

  Kind(String label) {
    this.label = label;
  }

  /** Returns what stored data and messages call it. */
  public String label() {
    return label;
  }

  public static Optional<Kind> labelled(String label) {
    return Stream.of(values()).filter(kind -> kind.label.equals(label)).findFirst();
  }
}
