package dev.entente.engine.map;

import static dev.entente.engine.cell.Slots.WHOLE;

import dev.entente.engine.cell.Cells;
import dev.entente.engine.cell.Upkeep;
import dev.entente.engine.cell.Word;
import dev.entente.engine.kernel.Change;
import dev.entente.engine.kernel.Claim;
import dev.entente.engine.kernel.Handle;
import dev.entente.engine.kernel.Reads;
import dev.entente.engine.kernel.Recorder;
import dev.entente.engine.kernel.Replaceable;
import dev.entente.engine.kernel.Transaction;
import dev.entente.engine.kernel.Write;
import dev.entente.engine.kernel.Writes;
import dev.entente.engine.variable.LongCell;
import dev.entente.engine.variable.Part;
import dev.entente.engine.variable.RefCell;
import java.util.Arrays;
import java.util.function.BooleanSupplier;

/**
 * A transactional count, such as a map's size, whose writers do not get in each other's way.
 *
 * <p>It is a sum of stripes, and each thread adds to one. Like a {@code LongAdder} it starts with a
 * single stripe; a commit that finds its stripe taken moves the addition to another, and adds
 * stripes if need be. So not even a finalizer holds up the others.
 *
 * <p>The count is itself a cell, whose value means nothing. It changes when stripes are added, so
 * that a reader of the sum cannot miss an addition to a stripe that it has not seen.
 */
public final class StripedCount extends RefCell implements Part {
  /** Collisions between quick commits add stripes up to this many. */
  private static final int ENOUGH =
      2 * Integer.highestOneBit(2 * Runtime.getRuntime().availableProcessors() - 1);

  private final Object whole;

  /** Its length is a power of two. */
  private volatile Stripe[] stripes;

  /** One term of the sum. */
  static class Stripe extends LongCell implements Part, Replaceable {
    final StripedCount count;

    Stripe(StripedCount count) {
      super(0);
      this.count = count;
    }

    @Override
    public Object whole() {
      return count.whole;
    }

    @Override
    public String role() {
      return count.role();
    }

    @Override
    public boolean moveWrite(Transaction transaction) {
      return count.moveAddition(transaction, this);
    }
  }

  /** A stripe that keeps its neighbours off its cache line. */
  @SuppressWarnings("UnusedVariable")
  private static final class PaddedStripe extends Stripe {
    private long pad0, pad1, pad2, pad3, pad4, pad5, pad6, pad7;

    PaddedStripe(StripedCount count) {
      super(count);
    }
  }

  /** Makes the size of a collection. */
  public StripedCount(Object whole) {
    super(null);
    this.whole = whole;
    stripes = new Stripe[] {new Stripe(this)};
  }

  @Override
  public Object whole() {
    return whole;
  }

  @Override
  public String role() {
    return ".size";
  }

  /** Adds to a count that nobody else can see yet, with no transaction. */
  public void seed(long count) {
    Stripe first = stripes[0];
    Cells.store(first, WHOLE, Cells.bits(first, WHOLE) + count, null);
  }

  /** Adds at commit. An addition of 0 still conflicts with readers of the sum. */
  public void add(Transaction transaction, long delta) {
    Stripe[] all = stripes;
    Writes.add(transaction, all[transaction.identity.stripe & (all.length - 1)], WHOLE, delta);
  }

  /** Returns the count. From here on, any other transaction's addition is a conflict. */
  public long sum(Handle handle) {
    return Recorder.<Long>asOneStep(Transaction.of(handle), this::readStripes, Long::equals);
  }

  long readStripes(Transaction transaction) {
    Reads.ref(transaction, this, WHOLE);
    long sum = 0;
    for (Stripe stripe : stripes) {
      sum += Reads.bits(transaction, stripe, WHOLE);
    }
    return sum;
  }

  /**
   * At commit, moves an addition from a stripe that is taken to a free one, if there can be one.
   */
  private boolean moveAddition(Transaction transaction, Stripe taken) {
    Write entry = transaction.writes.find(taken, WHOLE);
    if (entry == null || entry.kind != Change.ADD) {
      return false;
    }
    if (stripes.length < ENOUGH || findFree(transaction.identity.stripe) < 0) {
      growFor(taken);
    }
    int free = findFree(transaction.identity.stripe);
    if (free < 0 || stripes[free] == taken) {
      return false;
    }
    transaction.identity.stripe = free;
    long delta = entry.bits;
    transaction.writes.drop(entry);
    transaction.writes.open(stripes[free], WHOLE).add(delta);
    return true;
  }

  /** Returns the index of a stripe that nobody owns or has claimed, trying the given one last. */
  private int findFree(int last) {
    Stripe[] all = stripes;
    for (int step = 1; step <= all.length; step++) {
      int index = (last + step) & (all.length - 1);
      if (!Word.isOwned(Cells.word(all[index])) && !Claim.any(all[index])) {
        return index;
      }
    }
    return -1;
  }

  /** Doubles the stripes, unless a reader has claimed the sum or there is no call for more. */
  private void growFor(Stripe taken) {
    Stripe[] fewer = stripes;
    if (fewer.length >= ENOUGH && !Claim.isPinnedForWriting(taken)) {
      return;
    }
    Stripe[] more = Arrays.copyOf(fewer, 2 * fewer.length);
    for (int i = fewer.length; i < more.length; i++) {
      more[i] = new PaddedStripe(this);
    }
    BooleanSupplier grow =
        () -> {
          boolean current = stripes == fewer;
          if (current) {
            stripes = more;
          }
          return current;
        };
    if (!Upkeep.tryChange(this, Cells.unlockedWord(this), grow)) {
      Cells.unlockedWord(this); // A rival may be adding stripes, and the caller should see them.
    }
  }
}
