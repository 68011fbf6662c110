package dev.entente.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a block did to its transaction, step by step, so that {@link Reuse} can do it again without
 * the block. A step that observes something repeats the observation and compares values, so it is
 * as right about the attempt's own earlier writes as about other threads' commits.
 */
final class Trace {
  /** One operation of a block. */
  interface Step {
    /** Repeats the operation, and returns whether the block would have gone on as it did. */
    boolean repeat(Replay replay);
  }

  /** One pass over some steps, with the savepoint that stands for each recorded one. */
  record Replay(Transaction transaction, Map<WriteLog.Mark, Blocks.Savepoint> scopes) {
    Replay(Transaction transaction) {
      this(transaction, new HashMap<>());
    }

    Blocks.Savepoint close(WriteLog.Mark scope) {
      return Objects.requireNonNull(scopes.remove(scope));
    }
  }

  private interface Effect {
    void repeat(Replay replay);
  }

  private final List<Step> steps = new ArrayList<>();

  int size() {
    return steps.size();
  }

  List<Step> stepsFrom(int index) {
    return List.copyOf(steps.subList(index, steps.size()));
  }

  /** Forgets the steps of a failed replay: the block that now runs does not depend on them. */
  void dropFrom(int index) {
    steps.subList(index, steps.size()).clear();
  }

  void add(Step step) {
    steps.add(step);
  }

  /** Adds a step at which every replay stops. */
  void spoil() {
    steps.add(replay -> false);
  }

  void read(Cell cell, int slot, Value value) {
    long bits = value.bits;
    Object ref = value.ref;
    steps.add(
        replay -> {
          Value now = Reads.value(replay.transaction, cell, slot);
          return cell.holdsRef(slot) ? now.ref == ref : now.bits == bits;
        });
  }

  void test(PredicateCondition question) {
    steps.add(replay -> question.unanswered().answerIn(replay.transaction) == question.answer);
  }

  void force(Computation computation) {
    Object value = computation.value;
    steps.add(
        replay -> {
          Object now = computation.force(replay.transaction);
          return now == value || (now instanceof Long && now.equals(value));
        });
  }

  void change(Cell cell, int slot, int kind, long bits, @Nullable Object ref) {
    addEffect(replay -> Writes.change(replay.transaction, cell, slot, kind, bits, ref));
  }

  void writeComputed(Cell cell, Computation value) {
    addEffect(replay -> value.writeTo(replay.transaction, cell));
  }

  void defer(Cell cell, Computation target) {
    addRevival(target, replay -> target.deferTo(replay.transaction, cell));
  }

  void derive(Computation target, Computation left, @Nullable Computation right, Object function) {
    addRevival(target, replay -> target.derive(left, right, function));
  }

  void addHook(Runnable action, boolean onCommit) {
    addEffect(replay -> Control.addHook(replay.transaction, action, onCommit));
  }

  void enter(Blocks.Savepoint savepoint) {
    WriteLog.Mark scope = savepoint.writes();
    addEffect(replay -> replay.scopes.put(scope, Blocks.enter(replay.transaction)));
  }

  void keep(Blocks.Savepoint savepoint) {
    WriteLog.Mark scope = savepoint.writes();
    addEffect(replay -> Blocks.keep(replay.transaction, replay.close(scope)));
  }

  void undo(Blocks.Savepoint savepoint, boolean compensate) {
    WriteLog.Mark scope = savepoint.writes();
    addEffect(replay -> Blocks.undo(replay.transaction, replay.close(scope), compensate));
  }

  private void addEffect(Effect effect) {
    steps.add(
        replay -> {
          effect.repeat(replay);
          return true;
        });
  }

  /** The block's result may hold the deferred value, so the replay defines the same object anew. */
  private void addRevival(Computation target, Effect definition) {
    steps.add(replay -> target.state == Computation.ABANDONED);
    addEffect(definition);
  }
}
