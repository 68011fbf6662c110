package dev.entente.collection;

import static java.util.Objects.requireNonNull;

import dev.entente.Txn;
import dev.entente.engine.cell.Slots;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Goes over the leaves that a {@link Range} touches, in one attempt, and reads each only when it
 * gets there. It starts before the first, and does not follow the attempt's later writes.
 *
 * <p>As a rule it finds the next leaf by a fence, so that it depends on no inner node. A snapshot
 * has no conflicts to avoid, but may have a fence that has since been removed and changed. So there
 * it follows the inner nodes instead.
 */
final class LeafWalk {
  private final Txn tx;
  private final PageTree tree;
  private final Range range;
  private final boolean descending;

  /** In a snapshot, the subtrees that are still to come, nearest first. */
  private final @Nullable Deque<PageNode> ahead;

  private @Nullable PageNode node;
  private Page leaf = Page.UNLINKED;
  private int start;
  private int end;
  private boolean more = true;

  LeafWalk(Txn tx, PageTree tree, Range range, boolean descending) {
    this.tx = tx;
    this.tree = tree;
    this.range = range;
    this.descending = descending;
    this.ahead = PageTree.isSnapshot(tx) ? new ArrayDeque<>() : null;
  }

  /** Moves to the next leaf, and returns whether there was one. */
  boolean advance() {
    if (!more) {
      return false;
    }
    PageNode next;
    try {
      next = ahead == null ? nextByFence() : nextBySubtree(ahead);
    } finally {
      confirm();
    }
    node = next;
    leaf = next.get(tx);
    try {
      start = range.startIn(leaf);
      end = range.endIn(leaf);
      more = descending ? range.reachesBelow(leaf) : range.reachesAbove(leaf);
    } finally {
      confirm();
    }
    return true;
  }

  private PageNode nextByFence() {
    if (node == null) {
      return tree.leafNode(tx, origin(), startsBelowOrigin());
    }
    return tree.leafNode(tx, descending ? leaf.lowFence : leaf.highFence, descending);
  }

  private PageNode nextBySubtree(Deque<PageNode> subtrees) {
    PageNode next = node == null ? tree.root : subtrees.pop();
    for (Page page = next.get(tx); page.height > 0; page = next.get(tx)) {
      int index =
          node == null
              ? page.route(tree.order, origin(), startsBelowOrigin())
              : page.route(tree.order, null, descending);
      for (int i = descending ? 0 : page.size() - 1; i != index; i += descending ? 1 : -1) {
        subtrees.push(page.child(i));
      }
      next = page.child(index);
    }
    return next;
  }

  private @Nullable Object origin() {
    return descending ? range.high : range.low;
  }

  private boolean startsBelowOrigin() {
    return descending && !range.highInclusive;
  }

  /** Returns how many of the leaf's keys are in the range. */
  int count() {
    return Math.max(0, end - start);
  }

  /** Returns one of those, counting in the walk's direction. */
  <K, V> Map.Entry<K, V> entry(int step) {
    int index = descending ? end - 1 - step : start + step;
    return Map.entry(Slots.<K>cast(leaf.key(index)), Slots.<V>cast(leaf.value(index)));
  }

  /** Whether the attempt's own writes have left the leaf as the walk found it. */
  boolean isCurrent() {
    return requireNonNull(node).get(tx).equals(leaf);
  }

  /** To be called after any comparison with one of the leaf's keys. */
  void confirm() {
    if (node != null) {
      PageTree.confirm(tx, node);
    }
  }
}
