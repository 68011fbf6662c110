package dev.entente.benchmarks.lists;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The immutable content of a pointer. The last pointer of a list holds null, and the first holds a
 * head, whose value means nothing.
 *
 * @param <P> the kind of pointer
 */
record Node<P>(int value, boolean deleted, P next) {
  static <P> Node<P> head(P next) {
    return of(0, next);
  }

  static <P> Node<P> of(int value, P next) {
    return new Node<>(value, false, next);
  }

  Node<P> asDeleted() {
    return new Node<>(value, true, next);
  }

  /** Returns this node as it is once its successor has been unlinked. */
  Node<P> skipping(Node<P> successor) {
    return of(value, successor.next);
  }

  /** Returns the values of the live nodes after the head. */
  static <P> List<Integer> values(P head, Function<P, @Nullable Node<P>> reader) {
    List<Integer> values = new ArrayList<>();
    Node<P> node = reader.apply(requireNonNull(reader.apply(head)).next);
    while (node != null) {
      if (!node.deleted) {
        values.add(node.value);
      }
      node = reader.apply(node.next);
    }
    return values;
  }
}
