package dev.entente.collection;

import static dev.entente.Stm.atomicallyGet;
import static dev.entente.Stm.atomicallyWith;

import dev.entente.Txn;
import dev.entente.engine.kernel.SelfWaitException;
import dev.entente.engine.run.Detached;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.ConcurrentModificationException;
import java.util.LinkedList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One call of {@code drainTo}. An item leaves the queue only if the target takes it. */
final class Drain<E> {
  private final Cursor<E> source;
  private final Collection<? super E> target;
  private final int limit;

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
    if (!isTransactional(target) && Detached.isOutermost()) {
      return drain.moveOneByOne();
    }
    int moved = atomicallyGet(drain::moveTogether);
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

  /**
   * No rerun could take an item back from the target, so each is added by the finalizer of the
   * transaction that takes it. That holds up only this queue's consumers. Items that are put
   * meanwhile do not prolong the call.
   */
  @SuppressWarnings("NullAway") // it does not infer a nullable type argument
  private int moveOneByOne() {
    int count = Math.min(limit, atomicallyGet(source::size));
    int moved = 0;
    while (moved < count && atomicallyWith(source::poll, this::handOver) != null) {
      moved++;
    }
    return moved;
  }

  /** The target may run transactions, as a wrapper of a view does. */
  private void handOver(@Nullable E item) {
    if (item == null) {
      return;
    }
    try {
      Detached.run(() -> target.add(item));
    } catch (SelfWaitException cause) {
      throw new ConcurrentModificationException(
          "The target of drainTo tried to remove items from the queue that is being drained",
          cause);
    }
  }

  /** A refusal must not undo the earlier moves, so it is kept, to be thrown afterwards. */
  private int moveTogether(Txn tx) {
    refusal = null;
    int count = source.nodes(tx, limit).size();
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
