package dev.entente.collection;

import java.util.Comparator;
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

  static <E> @Nullable Heap<E> merge(
      @Nullable Heap<E> one, @Nullable Heap<E> other, Comparator<? super E> order) {
    if (one == null || other == null) {
      return one == null ? other : one;
    }
    int comparison = order.compare(one.least, other.least);
    boolean oneIsFirst = comparison < 0 || (comparison == 0 && one.ticket < other.ticket);
    Heap<E> top = oneIsFirst ? one : other;
    Heap<E> below = merge(top.right, oneIsFirst ? other : one, order);
    return new Heap<>(top.least, top.ticket, top.left, below);
  }

  private static int spineOf(@Nullable Heap<?> heap) {
    return heap == null ? 0 : heap.spine;
  }
}
