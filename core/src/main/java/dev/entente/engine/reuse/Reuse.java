package dev.entente.engine.reuse;

import dev.entente.engine.cell.Slots;
import dev.entente.engine.kernel.Blocks;
import dev.entente.engine.kernel.Call;
import dev.entente.engine.kernel.Handle;
import dev.entente.engine.kernel.Invoker;
import dev.entente.engine.kernel.Participant;
import dev.entente.engine.kernel.Recorder;
import dev.entente.engine.kernel.Transaction;
import dev.entente.engine.kernel.WriteLog;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Remembers the blocks that one call has finished, and replays them when the call reruns. */
public final class Reuse implements Participant {
  /**
   * A key, and how often the attempt had used it before. The generated methods would initialize
   * classes of the JDK on first use, perhaps at the stack's limit.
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

  private record Recording(List<Recorder.Step> steps, @Nullable Object result) {}

  private final Map<Name, Recording> recordings = new HashMap<>();

  /** How often the present attempt has used each key. */
  private final Map<Object, Integer> uses = new HashMap<>();

  /** The key of each of those uses, in order, so that a failed replay can take its own back. */
  private final List<Object> used = new ArrayList<>();

  private Reuse() {}

  public static <B, R extends @Nullable Object, X extends Exception> R run(
      Handle handle, Object key, B block, Invoker<B, R, X> invoker) throws X {
    Transaction transaction = Transaction.of(handle);
    transaction.requireRunning();
    transaction.spill();
    Call call = transaction.call();
    // Another kind of recorder must hear of the block's own operations.
    Recorder recorder = transaction.recorder();
    if (call.runsOnce() || !(recorder == null || recorder instanceof Trace)) {
      return Blocks.run(transaction, handle, block, invoker);
    }
    Reuse found = call.find(Reuse.class);
    Reuse reuse = found != null ? found : call.add(new Reuse());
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
    Trace trace = (Trace) transaction.recorder();
    if (trace != null) {
      trace.add(again -> use(again, key).equals(name));
    }
    return name;
  }

  private <B, R extends @Nullable Object, X extends Exception> R record(
      Name name, Handle handle, B block, Invoker<B, R, X> invoker) throws X {
    Transaction transaction = Transaction.of(handle);
    Call call = transaction.call();
    Trace outer = (Trace) transaction.recorder();
    Trace trace = outer == null ? new Trace() : outer;
    int start = trace.size();
    call.recordTo(trace);
    try {
      R result = Blocks.run(transaction, handle, block, invoker);
      recordings.put(name, new Recording(trace.stepsFrom(start), result));
      return result;
    } finally {
      call.recordTo(outer);
    }
  }

  /** Repeats a block's steps, and undoes them if one of them goes differently. */
  private boolean replay(Transaction transaction, Recording recording) {
    int usesBefore = used.size();
    Trace outer = (Trace) transaction.recorder();
    int stepsBefore = outer == null ? 0 : outer.size();
    WriteLog.Scope savepoint = Blocks.enter(transaction);
    boolean same = false;
    try {
      same = repeatAll(recording.steps, transaction);
    } catch (Throwable e) {
      // The block will meet the same exception, and may handle it.
      transaction.requireRunning();
    } finally {
      if (same) {
        Blocks.keep(transaction, savepoint);
      } else {
        Blocks.undo(transaction, savepoint, /* observed= */ false);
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

  private static boolean repeatAll(List<Recorder.Step> steps, Transaction transaction) {
    for (Recorder.Step step : steps) {
      if (!step.repeat(transaction)) {
        return false;
      }
    }
    return true;
  }

  /** Keeps a call that waits again and again from hoarding the blocks of past attempts. */
  @Override
  public void endAttempt(int outcome) {
    if (outcome == Transaction.RETRY) {
      recordings.keySet().removeIf(name -> name.occurrence >= uses.getOrDefault(name.key, 0));
    }
  }

  @Override
  public boolean outlastsAttempt() {
    return true;
  }

  @Override
  public void beginAttempt() {
    uses.clear();
    used.clear();
  }
}
