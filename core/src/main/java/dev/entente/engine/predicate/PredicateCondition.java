package dev.entente.engine.predicate;

import dev.entente.engine.cell.Cell;
import dev.entente.engine.cell.Slots;
import dev.entente.engine.cell.Value;
import dev.entente.engine.kernel.Condition;
import dev.entente.engine.kernel.Observer;
import dev.entente.engine.kernel.Reads;
import dev.entente.engine.kernel.Recorder;
import dev.entente.engine.kernel.Transaction;
import dev.entente.engine.kernel.Write;
import dev.entente.engine.variable.LongCell;
import dev.entente.engine.variable.RefCell;
import java.util.function.LongPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A predicate asked of one cell. As a condition, it holds while the answer stays the same. */
public abstract class PredicateCondition extends Condition {
  private final Cell cell;

  /** What the attempt had added to the cell when it asked. */
  private long offset;

  private boolean answer;

  PredicateCondition(Cell cell) {
    this.cell = cell;
  }

  public static PredicateCondition of(LongCell cell, LongPredicate predicate) {
    return new PredicateCondition(cell) {
      @Override
      boolean ask(long bits, @Nullable Object ref) {
        return predicate.test(bits);
      }

      @Override
      PredicateCondition unanswered() {
        return of(cell, predicate);
      }
    };
  }

  public static <T extends @Nullable Object> PredicateCondition of(
      RefCell cell, Predicate<T> predicate) {
    return new PredicateCondition(cell) {
      @Override
      boolean ask(long bits, @Nullable Object ref) {
        return predicate.test(Slots.cast(ref));
      }

      @Override
      PredicateCondition unanswered() {
        return of(cell, predicate);
      }
    };
  }

  /** Answers the question. From here on, the attempt relies on the answer only. */
  public final boolean answerIn(Transaction transaction) {
    Observer.noteRead(transaction, cell);
    if (transaction.readsInPlace()) {
      Value value = new Value();
      value.load(cell, Slots.WHOLE);
      return askApart(transaction, value);
    }
    transaction.spill();
    Write entry = transaction.writes.find(cell, Slots.WHOLE);
    if (transaction.source() != null || (entry != null && entry.overwrites())) {
      return askApart(transaction, Reads.value(transaction, cell, Slots.WHOLE));
    }
    Value value = transaction.view.observe(cell, Slots.WHOLE);
    offset = entry == null ? 0 : entry.bits;
    try {
      answer = askApart(transaction, value);
    } catch (Throwable e) {
      // The body may catch this, and then relies on the value that caused it.
      transaction.reads.add(cell, Slots.WHOLE);
      Recorder recorder = transaction.recorder();
      if (recorder != null) {
        recorder.dependOn(cell);
        Recorder.spoil(transaction);
      }
      throw e;
    }
    transaction.view.relyOn(this);
    Recorder recorder = transaction.recorder();
    if (recorder != null) {
      recorder.add(again -> unanswered().answerIn(again) == answer);
    }
    return answer;
  }

  private boolean askApart(Transaction transaction, Value value) {
    Thread user = transaction.suspend();
    try {
      return ask(value.bits + offset, value.ref);
    } finally {
      transaction.user = user;
    }
  }

  abstract boolean ask(long bits, @Nullable Object ref);

  /** Returns the same question, to be asked afresh. */
  abstract PredicateCondition unanswered();

  @Override
  public final String reason() {
    return "answer changed";
  }

  @Override
  protected final Cell[] cells() {
    return new Cell[] {cell};
  }

  /** A predicate that throws counts as changed, so that the rerun meets the exception. */
  @Override
  public final boolean holdsFor(Cell asked, Value value, @Nullable Object partnerRef) {
    try {
      return ask(value.bits + offset, value.ref) == answer;
    } catch (Throwable e) {
      return false;
    }
  }
}
