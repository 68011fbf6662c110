package dev.entente.collection;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An immutable leftist heap (Crane, 1972), in which null is the empty heap. The right spine is the
 * shortest path down, and a merge follows only that, so it takes logarithmic time and stack.
 *
 * @param <E> the type of the items
 */
final class Heap<E> {
  final E least;

  /** Puts equal items in order of arrival. */
  private final long ticket;

  private final int spine;
  private final @Nullable Heap<E> left;
  private final @Nullable Heap<E> right;

  /** Makes a heap of one item. */
  Heap(E item, long ticket) {
    this(item, ticket, null, null);
  }

  private Heap(E least, long ticket, @Nullable Heap<E> one, @Nullable Heap<E> other) {
    boolean oneIsLonger = spineOf(one) >= spineOf(other);
    this.least = least;
    this.ticket = ticket;
    this.left = oneIsLonger ? one : other;
    this.right = oneIsLonger ? other : one;
    this.spine = spineOf(right) + 1;
  }

  @Nullable Heap<E> withoutLeast(Comparator<? super E> order) {
    return merge(left, right, order);
  }

  /** Returns a heap of one item for each item, with its ticket, in no particular order. */
  static <E> List<Heap<E>> split(@Nullable Heap<E> heap) {
    List<Heap<E>> singles = new ArrayList<>();
    Deque<Heap<E>> pending = new ArrayDeque<>();
    for (Heap<E> next = heap; next != null; next = pending.poll()) {
      singles.add(new Heap<>(next.least, next.ticket));
      if (next.left != null) {
        pending.add(next.left);
      }
      if (next.right != null) {
        pending.add(next.right);
      }
    }
    return singles;
  }

  /** Merges heaps in pairs, which for heaps of one item takes linear time in all. */
  static <E> @Nullable Heap<E> mergeAll(List<Heap<E>> heaps, Comparator<? super E> order) {
    int half = heaps.size() / 2;
    if (half == 0) {
      return heaps.isEmpty() ? null : heaps.get(0);
    }
    return merge(
        mergeAll(heaps.subList(0, half), order),
        mergeAll(heaps.subList(half, heaps.size()), order),
        order);
  }

  /** Whether this heap's least item comes out before the other's. */
  boolean precedes(Heap<E> other, Comparator<? super E> order) {
    int comparison = order.compare(least, other.least);
    return comparison < 0 || (comparison == 0 && ticket < other.ticket);
  }

  static <E> @Nullable Heap<E> merge(
      @Nullable Heap<E> one, @Nullable Heap<E> other, Comparator<? super E> order) {
    if (one == null || other == null) {
      return one == null ? other : one;
    }
    boolean oneIsFirst = one.precedes(other, order);
    Heap<E> top = oneIsFirst ? one : other;
    Heap<E> below = merge(top.right, oneIsFirst ? other : one, order);
    return new Heap<>(top.least, top.ticket, top.left, below);
  }

  private static int spineOf(@Nullable Heap<?> heap) {
    return heap == null ? 0 : heap.spine;
  }
}
