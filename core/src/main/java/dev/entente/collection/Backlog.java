package dev.entente.collection;

import dev.entente.Txn;
import dev.entente.collection.Link.Node;
import dev.entente.engine.parts.RefPart;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Breaks a broadcast's chain behind its slowest subscription. Otherwise one dead link in the old
 * generation would make every young collection copy all the items that have been published since.
 *
 * <p>Every {@link #SPACING}th link is a <em>boundary</em>. A publisher that comes to one notes it,
 * and {@linkplain Link#weaken weakens} the oldest boundaries that every subscription has passed.
 * Boundaries and subscriptions are both known only weakly, so this keeps nothing alive.
 *
 * <p>A boundary is weakened, and not cut, because a snapshot can subscribe at a point that all the
 * others have passed. Such a subscription holds the boundaries ahead of it itself.
 *
 * @param <E> the type of the items
 */
final class Backlog<E> {
  /** Far enough apart that the work at a boundary adds little to each publication. */
  static final int SPACING = 512;

  /** More than one, so that publishers catch up once a slow subscription has. */
  private static final int WEAKENED_AT_ONCE = 4;

  private final End<E> tail;

  /** The boundaries that are still strong, as a queue that only publishers use. */
  private final Tail<WeakReference<Link<E>>> newest;

  private final Cursor<WeakReference<Link<E>>> oldest;

  private final Set<Reference<Position<E>>> positions = ConcurrentHashMap.newKeySet();
  private final ReferenceQueue<Position<E>> dropped = new ReferenceQueue<>();

  /** Counts the copies, each once its position is known. */
  private final AtomicLong copies = new AtomicLong();

  /** The head of a subscription. */
  private static final class Position<E> extends End<E> {
    /** The nodes at those boundaries ahead that were there before the subscription was known. */
    volatile List<Node<E>> held = List.of();

    Position(Link<E> start) {
      super(".subscription", start);
    }
  }

  Backlog(End<E> tail) {
    Link<WeakReference<Link<E>>> start = Link.end(tail.whole(), 0, 0);
    this.tail = tail;
    this.newest = new Tail<>(start);
    this.oldest = new Cursor<>(new End<>(tail.role(), start), newest, /* alone= */ true);
  }

  static boolean isBoundary(Link<?> link) {
    return link.sequence % SPACING == 0;
  }

  /** Returns the head of a new subscription, at the tail as the transaction sees it. */
  End<E> subscribe(Txn tx) {
    Position<E> position = register(tail.get(tx));
    holdBoundaries(tx, position, tail, List.of());
    return position;
  }

  /** Returns the head of a new subscription, at another's head as the transaction sees it. */
  End<E> copy(Txn tx, End<E> original) {
    try {
      Position<E> position = register(original.get(tx));
      copies.incrementAndGet();
      holdBoundaries(tx, position, original, ((Position<E>) original).held);
      return position;
    } finally {
      Reference.reachabilityFence(original);
    }
  }

  private Position<E> register(Link<E> start) {
    forgetDropped();
    Position<E> position = new Position<>(start);
    positions.add(new WeakReference<>(position, dropped));
    return position;
  }

  /**
   * Has a new position hold the boundaries ahead of it that may be weak. A publisher that has
   * missed the position weakens nothing beyond its source as that is now. Only a snapshot can read
   * an earlier source again, and that keeps what has been weakened since.
   */
  private void holdBoundaries(
      Txn tx, Position<E> position, End<E> source, List<Node<E>> heldBySource) {
    Link<E> link = source.get(tx);
    long end = source.peek().sequence;
    List<Node<E>> held = new ArrayList<>();
    for (Node<E> node; link.sequence < end && (node = link.peekNext()) != null; link = node.rest) {
      if (isBoundary(link)) {
        held.add(node);
      }
    }
    heldBySource.stream().filter(node -> node.rest.sequence > end).forEach(held::add);
    position.held = List.copyOf(held);
  }

  /** Is called by a publisher that is about to put an item at a boundary. */
  void reach(Txn tx, Link<E> boundary) {
    long passed = passedByAll(tx);
    for (int i = 0; i < WEAKENED_AT_ONCE; i++) {
      WeakReference<Link<E>> first = oldest.peek(tx);
      Link<E> link = first == null ? null : first.get();
      if (first == null || (link != null && link.sequence >= passed)) {
        break;
      }
      if (link != null) {
        link.weaken(tx);
      }
      oldest.poll(tx);
    }
    newest.append(tx, newest.get(tx), new WeakReference<>(boundary), 0);
  }

  /** Returns a sequence that no subscription is behind. Heads only move forward. */
  private long passedByAll(Txn tx) {
    long copiesBefore = copies.get();
    long passed = tail.peek().sequence;
    forgetDropped();
    for (Reference<Position<E>> reference : positions) {
      Position<E> position = reference.get();
      if (position != null) {
        long sequence = position.peek().sequence;
        List<Node<E>> held = position.held;
        if (!held.isEmpty() && held.get(held.size() - 1).rest.sequence <= sequence) {
          release(tx, position);
        }
        passed = Math.min(passed, sequence);
      }
    }
    // The search may have missed a new copy, and then seen its original move on.
    return copies.get() == copiesBefore ? passed : 0;
  }

  /** A running snapshot can still see the position where it was, and keeps what is overwritten. */
  private void release(Txn tx, Position<E> position) {
    new RefPart<Object>(tail.whole(), tail.role(), position.held).set(tx, position);
    tx.afterCommit(() -> position.held = List.of());
  }

  private void forgetDropped() {
    for (Reference<?> gone = dropped.poll(); gone != null; gone = dropped.poll()) {
      positions.remove(gone);
    }
  }
}
