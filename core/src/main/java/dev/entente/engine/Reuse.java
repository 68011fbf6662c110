package dev.entente.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Remembers the blocks that one call has finished, and replays them when the call reruns. */
public final class Reuse {
  /**
   * A key, and how often the attempt had used it before. The generated methods would initialize
   * classes of the JDK on first use: see {@link Preload}.
   */
  private record Name(Object key, int occurrence) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Name name && occurrence == name.occurrence && key.equals(name.key);
    }

    @Override
    public int hashCode() {
      return 31 * key.hashCode() + occurrence;
    }
  }

  private record Recording(List<Trace.Step> steps, @Nullable Object result) {}

  private final Map<Name, Recording> recordings = new HashMap<>();

  /** How often the present attempt has used each key. */
  private final Map<Object, Integer> uses = new HashMap<>();

  /** The key of each of those uses, in order, so that a failed replay can take its own back. */
  private final List<Object> used = new ArrayList<>();

  Reuse() {}

  public static <B, R extends @Nullable Object, X extends Exception> R run(
      Handle handle, Object key, B block, Invoker<B, R, X> invoker) throws X {
    Transaction transaction = Transaction.of(handle);
    transaction.requireRunning();
    transaction.spill();
    Call call = transaction.call();
    if (call.kind.runsOnce) {
      return Blocks.run(transaction, handle, block, invoker);
    }
    Reuse reuse = call.reuse();
    Name name = reuse.use(transaction, key);
    Recording earlier = reuse.recordings.get(name);
    if (earlier != null && reuse.replay(transaction, earlier)) {
      return Slots.cast(earlier.result);
    }
    return reuse.record(name, handle, block, invoker);
  }

  /**
   * Counts a use of a key. A replay of an enclosing block counts it too, and stops if it would get
   * another name: each name's result then serves one use in an attempt.
   */
  private Name use(Transaction transaction, Object key) {
    Name name = new Name(key, uses.merge(key, 1, Integer::sum) - 1);
    used.add(key);
    Trace trace = transaction.trace();
    if (trace != null) {
      trace.add(replay -> use(replay.transaction(), key).equals(name));
    }
    return name;
  }

  private <B, R extends @Nullable Object, X extends Exception> R record(
      Name name, Handle handle, B block, Invoker<B, R, X> invoker) throws X {
    Transaction transaction = Transaction.of(handle);
    Call call = transaction.call();
    Trace outer = call.trace;
    Trace trace = outer == null ? new Trace() : outer;
    int start = trace.size();
    call.trace = trace;
    transaction.mode = Transaction.GENERAL;
    try {
      R result = Blocks.run(transaction, handle, block, invoker);
      recordings.put(name, new Recording(trace.stepsFrom(start), result));
      return result;
    } finally {
      call.trace = outer;
      if (outer == null && transaction.claim() == null) {
        transaction.mode = Transaction.LOGGED;
      }
    }
  }

  /** Repeats a block's steps, and undoes them if one of them goes differently. */
  private boolean replay(Transaction transaction, Recording recording) {
    int usesBefore = used.size();
    Trace outer = transaction.trace();
    int stepsBefore = outer == null ? 0 : outer.size();
    Blocks.Savepoint savepoint = Blocks.enter(transaction);
    boolean same = false;
    try {
      Trace.Replay replay = new Trace.Replay(transaction);
      same = repeatAll(recording.steps, replay);
    } catch (Throwable e) {
      // The block will meet the same exception, and may handle it.
      transaction.requireRunning();
    } finally {
      if (same) {
        Blocks.keep(transaction, savepoint);
      } else {
        Blocks.undo(transaction, savepoint, /* compensate= */ false);
        while (used.size() > usesBefore) {
          uses.merge(used.remove(used.size() - 1), -1, Integer::sum);
        }
        if (outer != null) {
          outer.dropFrom(stepsBefore);
        }
      }
    }
    return same;
  }

  private static boolean repeatAll(List<Trace.Step> steps, Trace.Replay replay) {
    for (Trace.Step step : steps) {
      if (!step.repeat(replay)) {
        return false;
      }
    }
    return true;
  }

  /** Keeps a call that waits again and again from hoarding the blocks of past attempts. */
  void forgetUnused() {
    recordings.keySet().removeIf(name -> name.occurrence >= uses.getOrDefault(name.key, 0));
  }

  void beginAttempt() {
    uses.clear();
    used.clear();
  }
}
