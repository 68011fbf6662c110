package dev.entente.engine;

import java.util.Arrays;
import java.util.concurrent.atomic.LongAdder;

/** A count of each {@link Event}. */
public final class Counters {
  static final Counters TOTAL = new Counters();

  private final LongAdder[] counts = new LongAdder[Event.values().length];

  Counters() {
    Arrays.setAll(counts, event -> new LongAdder());
  }

  /** Returns how often an event has happened in all transactions. */
  public static long total(Event event) {
    return TOTAL.sum(event) + (event == Event.COMMIT ? ThreadIdentity.commits() : 0);
  }

  long sum(Event event) {
    return adder(event).sum();
  }

  void add(Event event) {
    adder(event).increment();
  }

  @SuppressWarnings("EnumOrdinal") // an index into this class's own array
  private LongAdder adder(Event event) {
    return counts[event.ordinal()];
  }
}
