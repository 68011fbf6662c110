package dev.entente.collection;

import static dev.entente.Stm.atomicallyGet;
import static dev.entente.Stm.irrevocably;

import dev.entente.Txn;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One call of {@code drainTo}. An item leaves the queue only if the target takes it, so a refusal
 * must not undo the transaction: it is kept, and thrown once the earlier items have been removed.
 */
final class Drain<E> {
  private final Cursor<E> source;
  private final Collection<? super E> target;
  private final int limit;

  private boolean started;
  private @Nullable Throwable refusal;

  private Drain(Cursor<E> source, Collection<? super E> target, int limit) {
    this.source = source;
    this.target = target;
    this.limit = limit;
  }

  /** Moves at most so many items, and returns their number. */
  static <E> int move(Cursor<E> source, Collection<? super E> target, int limit) {
    if (takesAnything(target)) {
      List<E> items = atomicallyGet(tx -> source.drain(tx, limit));
      target.addAll(items);
      return items.size();
    }
    Drain<E> drain = new Drain<>(source, target, limit);
    int moved = isTransactional(target) ? drain.moveInAnyTransaction() : drain.moveOnce();
    if (drain.refusal != null) {
      Drain.<RuntimeException>rethrow(drain.refusal);
    }
    return moved;
  }

  private static boolean takesAnything(Collection<?> target) {
    Class<?> type = target.getClass();
    return type == ArrayList.class || type == ArrayDeque.class || type == LinkedList.class;
  }

  private static boolean isTransactional(Collection<?> target) {
    return target instanceof QueueView<?> || target instanceof MappingsView<?, ?, ?>;
  }

  private int moveInAnyTransaction() {
    return atomicallyGet(tx -> moveUpTo(tx, limit));
  }

  /** No rerun could take items back from the target, so the transaction must not have one. */
  private int moveOnce() {
    if (limit == 0 || atomicallyGet(tx -> source.peek(tx) == null)) {
      return 0;
    }
    try {
      return irrevocably(
          tx -> {
            started = true;
            // Reading the end of the chain would hold up the producers.
            return moveUpTo(tx, Math.min(limit, source.committedSize(tx)));
          });
    } catch (IllegalStateException e) {
      if (started) {
        throw e;
      }
      return moveInAnyTransaction(); // The caller is in a transaction, which this one must join.
    }
  }

  private int moveUpTo(Txn tx, int most) {
    refusal = null;
    int count = source.nodes(tx, most).size();
    int moved = 0;
    try {
      while (moved < count && Blocks.getOrUndo(tx, this::moveFirst)) {
        moved++;
      }
    } catch (Throwable thrown) {
      refusal = thrown; // If it is the signal of a conflict or a retry, the attempt still ends.
    }
    return moved;
  }

  private boolean moveFirst(Txn tx) {
    E item = source.poll(tx);
    if (item != null) {
      target.add(item);
    }
    return item != null;
  }

  @SuppressWarnings("unchecked") // a target may throw a checked exception unannounced
  private static <X extends Throwable> void rethrow(Throwable thrown) throws X {
    throw (X) thrown;
  }
}
