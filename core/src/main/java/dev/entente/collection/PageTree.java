package dev.entente.collection;

import dev.entente.TVar;
import dev.entente.Txn;
import dev.entente.engine.Names;
import dev.entente.engine.Tally;
import dev.entente.engine.Transaction;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * A transactional B+ tree. Each node is one variable that holds an immutable {@link Page}, so a
 * search within a node makes no transactional read, and a change replaces the page.
 *
 * <p>As a rule an operation depends on one leaf and nothing else. It finds the leaf by peeking at
 * the inner nodes, reads it in the transaction, and checks its fences. That is enough because, in
 * any one state, the fences of the leaves divide the whole order between them, and every node
 * outside the tree holds {@link Page#UNLINKED}. If the check fails, as it can in a snapshot or
 * after the transaction's own split, the operation reads its way down from the root.
 *
 * <p>Only a split or a join writes an inner node. Every comparison comes before the first write, so
 * a comparator that throws changes nothing.
 */
final class PageTree {
  /** The most keys in a page. A wider one is copied at more cost, and conflicts more often. */
  static final int CAPACITY = 32;

  final Comparator<Object> order;

  /** Always the same node: the tree grows and shrinks by moving pages out of it and into it. */
  final TVar<Page> root = TVar.of(Page.EMPTY);

  private final Tally size = new Tally(root);
  private final int capacity;

  /** The fewest keys in any page but the root: far from half, so that joins and splits are rare. */
  final int minimum;

  PageTree(Comparator<Object> order, int capacity) {
    this.order = order;
    this.capacity = capacity;
    this.minimum = Math.max(2, capacity / 4);
  }

  /** Returns the leaf that covers a {@linkplain Page place}. */
  Page leaf(Txn tx, @Nullable Object key, boolean below) {
    Page guess = guessLeaf(key, below).get(tx);
    return guess.covers(order, key, below) ? guess : descend(tx, key, below).get(tx);
  }

  private TVar<Page> leafNode(Txn tx, Object key) {
    TVar<Page> guess = guessLeaf(key, /* below= */ false);
    return guess.get(tx).covers(order, key, /* below= */ false)
        ? guess
        : descend(tx, key, /* below= */ false);
  }

  /** Follows the last committed pages, which need not be of one state. */
  private TVar<Page> guessLeaf(@Nullable Object key, boolean below) {
    TVar<Page> node = root;
    for (Page page = node.peek(); page.height > 0; page = node.peek()) {
      node = page.child(page.route(order, key, below));
      if (page.height == 1) {
        break;
      }
    }
    return node;
  }

  private TVar<Page> descend(Txn tx, @Nullable Object key, boolean below) {
    TVar<Page> node = root;
    for (Page page = node.get(tx); page.height > 0; page = node.get(tx)) {
      node = page.child(page.route(order, key, below));
    }
    return node;
  }

  @Nullable Object get(Txn tx, Object key) {
    return leaf(tx, key, /* below= */ false).find(order, key);
  }

  @Nullable Object peek(Object key) {
    while (true) {
      Page guess = guessLeaf(key, /* below= */ false).peek();
      if (guess.covers(order, key, /* below= */ false)) {
        return guess.find(order, key);
      }
    }
  }

  @Nullable Object put(Txn tx, Object key, Object value) {
    TVar<Page> node = leafNode(tx, key);
    Page leaf = node.get(tx);
    int index = leaf.search(order, key);
    if (index >= 0) {
      node.set(tx, leaf.replacing(index, value));
      return leaf.value(index);
    }
    if (leaf.size() == 0) {
      requireComparable(key);
    }
    resize(tx, node, key, leaf.inserting(~index, key, value), 1);
    return null;
  }

  /** Lets the comparator refuse a key that it has had nothing to compare with. */
  @SuppressWarnings("ReturnValueIgnored") // only an exception matters
  void requireComparable(Object key) {
    order.compare(key, key);
  }

  @Nullable Object remove(Txn tx, Object key) {
    TVar<Page> node = leafNode(tx, key);
    Page leaf = node.get(tx);
    int index = leaf.search(order, key);
    if (index < 0) {
      return null;
    }
    resize(tx, node, key, leaf.removing(index), -1);
    return leaf.value(index);
  }

  private void resize(Txn tx, TVar<Page> node, Object key, Page leaf, int growth) {
    if (leaf.size() <= capacity && (leaf.size() >= minimum || node.equals(root))) {
      node.set(tx, leaf);
    } else {
      rebalance(tx, key, leaf);
    }
    size.add(Transaction.of(tx), growth);
  }

  /** Gives the key's leaf a page that is too large or too small for it. */
  private void rebalance(Txn tx, Object key, Page leaf) {
    Page old = root.get(tx);
    Page top = withLeaf(tx, old, key, leaf);
    if (top.size() > capacity) {
      root.set(tx, withChild(tx, Page.above(newNode(), top.height), 0, top));
    } else if (top.size() == 1) {
      root.set(tx, top.child(0).get(tx));
      top.child(0).set(tx, Page.UNLINKED);
    } else if (!top.equals(old)) {
      root.set(tx, top);
    }
  }

  /** Stores a leaf below a page, and returns what must replace that page, or the page itself. */
  private Page withLeaf(Txn tx, Page page, Object key, Page leaf) {
    if (page.height == 0) {
      return leaf;
    }
    int index = page.route(order, key, /* below= */ false);
    Page old = page.child(index).get(tx);
    Page child = withLeaf(tx, old, key, leaf);
    if (child.equals(old)) {
      return page;
    }
    if (child.size() >= minimum) {
      return withChild(tx, page, index, child);
    }
    int left = Math.max(0, index - 1);
    Page joined =
        index == 0 ? child.joining(page.child(1).get(tx)) : page.child(left).get(tx).joining(child);
    page.child(left + 1).set(tx, Page.UNLINKED);
    return withChild(tx, page.removing(left + 1), left, joined);
  }

  /** Stores a child's page, split if need be, and returns the parent that goes with it. */
  private Page withChild(Txn tx, Page parent, int index, Page child) {
    if (child.size() <= capacity) {
      parent.child(index).set(tx, child);
      return parent;
    }
    Page upper = child.upperHalf();
    // An initial value would count as committed all along, even for a reader of an earlier state.
    TVar<Page> sibling = newNode();
    sibling.set(tx, upper);
    parent.child(index).set(tx, child.lowerHalf());
    return parent.inserting(index + 1, upper.key(0), sibling);
  }

  private TVar<Page> newNode() {
    TVar<Page> node = TVar.of(Page.UNLINKED);
    String name = Names.of(root);
    return name == null ? node : node.named(name);
  }

  /** Names the size and every node, present and future. */
  void name(String name) {
    nameFrom(root, name);
  }

  private static void nameFrom(TVar<Page> node, String name) {
    Page page = node.named(name).peek();
    for (int i = 0; page.height > 0 && i < page.size(); i++) {
      nameFrom(page.child(i), name);
    }
  }

  int size(Txn tx) {
    return (int) Math.min(Integer.MAX_VALUE, size.sum(tx));
  }

  boolean isEmpty(Txn tx) {
    return root.test(tx, page -> page.size() == 0);
  }

  void clear(Txn tx) {
    if (root.get(tx).size() > 0) {
      size.add(Transaction.of(tx), -unlink(tx, root));
      root.set(tx, Page.EMPTY);
    }
  }

  /** Unlinks a node and all below it, and returns the number of entries that they held. */
  private static long unlink(Txn tx, TVar<Page> node) {
    Page page = node.get(tx);
    node.set(tx, Page.UNLINKED);
    if (page.height == 0) {
      return page.size();
    }
    long entries = 0;
    for (int i = 0; i < page.size(); i++) {
      entries += unlink(tx, page.child(i));
    }
    return entries;
  }
}
