package dev.entente.engine.kernel;

import static dev.entente.engine.cell.Slots.WHOLE;

import dev.entente.engine.cell.Cell;
import dev.entente.engine.cell.Cells;
import dev.entente.engine.cell.Clock;
import dev.entente.engine.cell.Value;
import dev.entente.engine.cell.Word;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Keeps an attempt's view of memory consistent: all that it has read, and every {@link Condition}
 * that it relies on, held together at the instant when its horizon was last set. A stamp beyond the
 * horizon moves the view forward if everything still holds, and is a conflict otherwise.
 */
public final class View {
  /** After this many tries at one read, the attempt holds the writers back. */
  private static final int MAX_TRIES = 16;

  /** So does one that has rechecked its reads this often, which keeps its cost linear. */
  private static final int MAX_RECHECKS = 64;

  /** Rechecking fewer entries than this in all is too cheap to hold anyone back for. */
  private static final int FREE_RECHECKS = 1 << 16;

  /** Stands for the word of a cell that has changed already. No unlocked word is like it. */
  private static final long CHANGED = Word.LOCKED;

  private static final Condition[] NO_CONDITIONS = {};

  private final Transaction transaction;
  private final ReadLog reads;

  /** The result of the last {@link #observe}. */
  private final Value seen = new Value();

  /** The word that went with it. */
  long seenWord;

  private final Value seenPartner = new Value();

  private Condition[] conditions = NO_CONDITIONS;
  private int conditionCount;
  private long rechecked;

  /** The cell or the condition that has doomed the attempt, if one has. */
  public @Nullable Object culprit;

  View(Transaction transaction, ReadLog reads) {
    this.transaction = transaction;
    this.reads = reads;
  }

  /** Returns a slot's committed value in this view, without logging the read. */
  public Value observe(Cell cell, int slot) {
    for (int tries = 0; ; tries++) {
      transaction.reserve(cell);
      long word = Cells.loadCommitted(cell, slot, seen);
      if (transaction.accepts(word)) {
        seenWord = word;
        return seen;
      }
      catchUp(word, tries);
    }
  }

  /** Tries to move the view past a word that it does not accept. */
  public void catchUp(long word, int tries) {
    if (tries == 0 && transaction.logState == Transaction.SMALL && conditionCount == 0) {
      long time = Clock.reach(word);
      if (transaction.registers().areCurrent()) {
        transaction.horizon = time;
        return;
      }
    }
    transaction.spill();
    rechecked += size();
    if (tries >= MAX_TRIES || rechecked > FREE_RECHECKS + (long) MAX_RECHECKS * size()) {
      transaction.call().contention().takePriority();
    }
    if (moveTo(Clock.reach(word)) == Verdict.CONFLICT) {
      throw transaction.conflict();
    }
  }

  /** Moves the horizon to a time that the clock has shown, if everything still holds then. */
  Verdict moveTo(long time) {
    // Nothing under an undisturbed claim can have changed.
    Claim claim = transaction.claim();
    Verdict verdict = claim == null || claim.takeDisturbance() ? recheck(time) : Verdict.DONE;
    if (verdict == Verdict.DONE) {
      transaction.horizon = time;
    } else if (claim != null) {
      claim.disturb();
    }
    return verdict;
  }

  private Verdict recheck(long time) {
    if (!readsStand()) {
      return Verdict.CONFLICT;
    }
    for (int i = 0; i < conditionCount; i++) {
      for (Cell cell : conditions[i].cells()) {
        Verdict verdict = recheck(conditions[i], cell, time);
        if (verdict != Verdict.DONE) {
          return verdict;
        }
      }
    }
    return Verdict.DONE;
  }

  private Verdict recheck(Condition condition, Cell cell, long time) {
    long word = Cells.loadCommitted(cell, WHOLE, seen);
    if (transaction.accepts(word)) {
      return Verdict.DONE;
    }
    long newest = Math.max(word, loadPartner(condition));
    if (!holdsForSeen(condition, cell)) {
      culprit = condition;
      return Verdict.CONFLICT;
    }
    // If it holds for a later value, that says nothing about this time.
    Clock.reach(newest);
    return newest > time ? Verdict.AGAIN : Verdict.DONE;
  }

  /** Returns the word of the condition's partner, or 0 if it has none. */
  private long loadPartner(Condition condition) {
    Cell partner = condition.partner();
    return partner == null ? 0 : Cells.loadCommitted(partner, WHOLE, seenPartner);
  }

  private boolean holdsForSeen(Condition condition, Cell cell) {
    Thread user = transaction.suspend();
    try {
      return condition.holdsFor(cell, seen, seenPartner.ref);
    } finally {
      transaction.user = user;
    }
  }

  /** Relies on a condition and returns true, if it holds in this view and nothing is claimed. */
  public boolean assume(Condition condition, Cell cell) {
    for (int tries = 0; transaction.claim() == null; tries++) {
      long word = Cells.loadCommitted(cell, WHOLE, seen);
      if (transaction.accepts(word)) {
        word = loadPartner(condition);
      }
      if (!transaction.accepts(word)) {
        catchUp(word, tries);
      } else if (holdsForSeen(condition, cell)) {
        relyOn(condition);
        return true;
      } else {
        return false;
      }
    }
    return false;
  }

  /** Whether no cell has changed since it was read. Waits for commits under way. */
  boolean readsStand() {
    for (int i = 0; i < reads.size(); i++) {
      if (!transaction.accepts(Cells.unlockedWord(reads.get(i)))) {
        culprit = reads.get(i);
        return false;
      }
    }
    return true;
  }

  /** Whether no cell behind a read or a condition has changed, for the holder of a lock. */
  boolean standsUnder(long lock) {
    for (int i = reads.size() - 1; i >= 0; i--) {
      if (!standsUnder(lock, reads.get(i))) {
        return false;
      }
    }
    return conditionsStandUnder(lock);
  }

  /** Whether a cell is unchanged. A committer must not wait, so another's lock is a change. */
  public boolean standsUnder(long lock, Cell cell) {
    long word = Cells.word(cell);
    return word == lock || transaction.accepts(word);
  }

  /** Whether no condition's cell has changed, for a committer that holds {@code lock}. */
  boolean conditionsStandUnder(long lock) {
    for (int i = 0; i < conditionCount; i++) {
      for (Cell cell : conditions[i].cells()) {
        if (!standsUnder(lock, cell)) {
          return false;
        }
      }
    }
    return true;
  }

  /** Hears of a cell that a change to the view must commit to. */
  public interface Dependent {
    /**
     * Hears of one cell.
     *
     * @param word what the cell has for as long as it is as the view saw it, or else a word that it
     *     never has
     * @param condition what decides whether a change matters, or null if any does
     */
    void dependOn(Cell cell, long word, @Nullable Condition condition);
  }

  public void forEachDependency(Dependent dependent) {
    reads.dropDuplicates();
    for (int i = 0; i < reads.size(); i++) {
      dependent.dependOn(reads.get(i), lastingWord(reads.get(i)), null);
    }
    for (int i = 0; i < conditionCount; i++) {
      for (Cell anchor : anchorsOf(conditions[i])) {
        dependent.dependOn(anchor, lastingWord(anchor), conditions[i]);
      }
    }
  }

  /** Lists the hash of every cell whose value has gone into this view. */
  public void forEachHash(IntConsumer action) {
    for (int i = 0; i < reads.size(); i++) {
      action.accept(Cells.hash(reads.get(i)));
    }
    for (int i = 0; i < conditionCount; i++) {
      conditions[i].forEachHash(action);
    }
  }

  public int conditionCount() {
    return conditionCount;
  }

  /** Returns the cells that whatever breaks one of the later conditions must commit to. */
  public List<Cell> anchorsFrom(int condition) {
    if (condition == conditionCount) {
      return List.of();
    }
    List<Cell> cells = new ArrayList<>();
    for (int i = condition; i < conditionCount; i++) {
      Collections.addAll(cells, anchorsOf(conditions[i]));
    }
    return cells;
  }

  private Cell[] anchorsOf(Condition condition) {
    Thread user = transaction.suspend();
    try {
      return condition.anchors(transaction);
    } finally {
      transaction.user = user;
    }
  }

  /** Returns a word that the cell has only for as long as it is as this view saw it. */
  private long lastingWord(Cell cell) {
    long word = Cells.unlockedWord(cell) & ~Word.OWNED;
    // Until the clock has reached a stamp of this thread's, a hook could issue the same one again.
    Clock.reach(word);
    return transaction.accepts(word) ? word : CHANGED;
  }

  /** Relies on a condition that holds in this view. */
  public void relyOn(Condition condition) {
    if (conditionCount == conditions.length) {
      conditions = Arrays.copyOf(conditions, Math.max(4, 2 * conditionCount));
    }
    conditions[conditionCount++] = condition;
  }

  /** Whether the attempt has only read values, and has had to recheck none in its log. */
  boolean isSimple() {
    return rechecked == 0 && conditionCount == 0;
  }

  /** The number of reads and conditions. */
  public int size() {
    return reads.size() + conditionCount;
  }

  /** Claims the cells that whatever invalidates this view must commit to. */
  void claimAll(Claim claim) {
    for (int i = 0; i < reads.size(); i++) {
      claim.add(reads.get(i));
    }
    for (int i = 0; i < conditionCount; i++) {
      Cell[] anchors;
      do {
        anchors = anchorsOf(conditions[i]);
        for (Cell anchor : anchors) {
          claim.add(anchor);
          Cells.unlockedWord(anchor); // Lets a reclamation that missed the claim finish.
        }
      } while (!Arrays.equals(anchors, conditions[i].cells()));
    }
  }

  void clear() {
    reads.clear();
    rechecked = 0;
    conditionCount = 0;
  }

  public void dropConditions() {
    conditionCount = 0;
  }
}
