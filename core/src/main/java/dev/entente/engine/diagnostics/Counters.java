package dev.entente.engine.diagnostics;

import dev.entente.engine.cell.Word;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.concurrent.atomic.LongAdder;

/** A count of each {@link Event}. */
public final class Counters {
  public static final Counters TOTAL = new Counters();

  private static final VarHandle COUNT = MethodHandles.arrayElementVarHandle(long[].class);

  /** Puts each writer's count on a 128-byte line of its own. */
  private static final int STRIDE = 16;

  /** A thread that has a writer id counts its commits here, without an atomic instruction. */
  private static final long[] COMMITS = new long[(Word.WRITERS + 1) * STRIDE];

  private final LongAdder[] counts = new LongAdder[Event.values().length];

  Counters() {
    Arrays.setAll(counts, event -> new LongAdder());
  }

  /** Returns how often an event has happened in all transactions. */
  public static long total(Event event) {
    return TOTAL.sum(event) + (event == Event.COMMIT ? commitsByWriters() : 0);
  }

  /** Counts a commit in the total. */
  public static void countCommit(int writer) {
    if (writer == Word.NOBODY) {
      TOTAL.add(Event.COMMIT);
    } else {
      // Only the holder of the id writes this count. Opaque mode lets others read it whole.
      int index = writer * STRIDE;
      COUNT.setOpaque(COMMITS, index, COMMITS[index] + 1);
    }
  }

  private static long commitsByWriters() {
    long sum = 0;
    for (int writer = 1; writer < Word.WRITERS; writer++) {
      sum += (long) COUNT.getOpaque(COMMITS, writer * STRIDE);
    }
    return sum;
  }

  long sum(Event event) {
    return adder(event).sum();
  }

  public void add(Event event) {
    adder(event).increment();
  }

  @SuppressWarnings("EnumOrdinal") // an index into this class's own array
  private LongAdder adder(Event event) {
    return counts[event.ordinal()];
  }
}
