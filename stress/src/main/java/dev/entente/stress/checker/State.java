package dev.entente.stress.checker;

import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** The sequential specification: an immutable value for every place, and what accesses do to it. */
@SuppressWarnings("EnumOrdinal") // an index into this class's own array
final class State {
  static final State INITIAL =
      new State(
          Arrays.stream(Space.values()).map(space -> new long[space.size]).toArray(long[][]::new));

  private final long[][] rows;

  /** What running an attempt alone gives. */
  sealed interface Replay {}

  record Fits(State after) implements Replay {}

  record Differs(Event.Seen seen, long expected) implements Replay {}

  private State(long[][] rows) {
    this.rows = rows;
  }

  Replay replay(List<Event> events) {
    State[] before = new State[events.size() + 1];
    before[0] = this;
    for (int i = 0; i < events.size(); i++) {
      if (events.get(i) instanceof Event.Seen seen) {
        long expected = before[i].resultOf(seen.access());
        if (expected != seen.result()) {
          return new Differs(seen, expected);
        }
        before[i + 1] = before[i].after(seen.access());
      } else if (events.get(i) instanceof Event.Undone undone) {
        before[i + 1] = before[i - undone.count()];
      } else {
        before[i + 1] = before[i];
      }
    }
    return new Fits(before[events.size()]);
  }

  private long resultOf(Access access) {
    long[] row = rows[access.space().ordinal()];
    int index = access.index();
    return switch (access.verb()) {
      case GET, SWAP -> row[index];
      case IS_ODD -> row[index] & 1;
      case SIZE -> present(row, 0).count();
      case SUM_FROM -> present(row, index).sum();
      case FIRST_FROM -> present(row, index).findFirst().orElse(0);
      case OFFER -> row[row.length - 1] == 0 ? 1 : 0;
      case POLL -> row[0];
      case SET, ADD, DERIVE, CLEAR, FILL_FROM, ADD_TO_ALL -> 0;
    };
  }

  private State after(Access access) {
    if (!access.verb().writes) {
      return this;
    }
    long[] row = rows[access.space().ordinal()].clone();
    switch (access.verb()) {
      case ADD -> row[access.index()] += access.argument();
      case DERIVE -> row[access.index()] = row[(int) access.argument()] + 1;
      case OFFER -> {
        int length = (int) present(row, 0).count();
        if (length < row.length) {
          row[length] = access.argument();
        }
      }
      case POLL -> row = Arrays.copyOfRange(row, 1, row.length + 1);
      case CLEAR -> Arrays.fill(row, 0);
      case FILL_FROM -> Arrays.fill(row, access.index(), row.length, access.argument());
      case ADD_TO_ALL ->
          row = Arrays.stream(row).map(old -> old == 0 ? 0 : old + access.argument()).toArray();
      default -> row[access.index()] = access.argument();
    }
    long[][] changed = rows.clone();
    changed[access.space().ordinal()] = row;
    return new State(changed);
  }

  private static LongStream present(long[] row, int from) {
    return Arrays.stream(row, from, row.length).filter(value -> value != 0);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof State state && Arrays.deepEquals(rows, state.rows);
  }

  @Override
  public int hashCode() {
    return Arrays.deepHashCode(rows);
  }
}
