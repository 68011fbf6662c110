package dev.entente.collection;

import dev.entente.Txn;
import dev.entente.engine.cell.Cell;
import dev.entente.engine.kernel.Operations;
import dev.entente.engine.kernel.Transaction;
import dev.entente.engine.map.Comparisons;
import dev.entente.engine.map.StripedCount;
import dev.entente.engine.parts.Layout;
import dev.entente.engine.parts.RefPart;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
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
 * <p>Only a split, a join or the removal of a fence writes an inner node. Every comparison comes
 * before the first write, so a comparator that throws changes nothing.
 *
 * <p>A key may be changed once its removal has committed, which replaces every page that had it. So
 * whatever comparisons with a page's keys return or throw counts only once that page's node is
 * {@linkplain Comparisons confirmed}.
 */
final class PageTree {
  /** The most keys in a page. A wider one is copied at more cost, and conflicts more often. */
  static final int CAPACITY = 32;

  private static final int[] NO_PATH = {};

  final Comparator<Object> order;

  /** Always the same node: the tree grows and shrinks by moving pages out of it and into it. */
  final PageNode root;

  /** Stands for all the nodes, for listeners. */
  private final RefPart<Object> group;

  private final StripedCount size;
  private final int capacity;

  /** The fewest keys in any page but the root: far from half, so that joins and splits are rare. */
  final int minimum;

  PageTree(
      Object map, Comparator<Object> order, int capacity, List<? extends Map.Entry<?, ?>> initial) {
    this.group = new RefPart<>(map, "", map);
    this.order = order;
    this.capacity = capacity;
    this.minimum = Math.max(2, capacity / 4);
    this.root = newNode(initial.isEmpty() ? Page.EMPTY : build(Page.of(0, sorted(initial))));
    this.size = new StripedCount(map);
    size.seed(initial.size());
  }

  private List<Map.Entry<?, ?>> sorted(List<? extends Map.Entry<?, ?>> entries) {
    List<Map.Entry<?, ?>> sorted = new ArrayList<>(entries);
    sorted.sort(Comparator.comparing(Map.Entry::getKey, order));
    requireComparable(sorted.get(0).getKey());
    for (int i = 1; i < sorted.size(); i++) {
      if (order.compare(sorted.get(i - 1).getKey(), sorted.get(i).getKey()) == 0) {
        throw AbstractTMap.givenTwice(sorted.get(i).getKey());
      }
    }
    return sorted;
  }

  /** Shares a whole level out evenly among new nodes, and so on upwards. Returns the top page. */
  private Page build(Page level) {
    if (level.size() <= capacity) {
      return level;
    }
    int pages = (level.size() - 1) / capacity + 1;
    List<Map.Entry<Object, PageNode>> children = new ArrayList<>();
    for (long i = 0; i < pages; i++) {
      int from = (int) (i * level.size() / pages);
      int to = (int) ((i + 1) * level.size() / pages);
      children.add(Map.entry(level.key(from), newNode(level.part(from, to))));
    }
    return build(Page.of(level.height + 1, children));
  }

  /** Returns the leaf that covers a {@linkplain Page place}. The caller must confirm it. */
  PageNode leafNode(Txn tx, @Nullable Object key, boolean below) {
    PageNode guess = guessLeaf(tx, key, below);
    Page page = guess.get(tx);
    try {
      if (page.covers(order, key, below)) {
        return guess;
      }
    } catch (Throwable thrown) {
      confirm(tx, guess);
      throw thrown;
    }
    return descend(tx, key, below);
  }

  static void confirm(Txn tx, PageNode node) {
    Comparisons.confirm(Transaction.of(tx), node);
  }

  static boolean isSnapshot(Txn tx) {
    return Transaction.of(tx).source() != null;
  }

  /** Whether no commit has replaced a page, by the end of the caller's comparisons with it. */
  private static boolean isLatest(PageNode node, Page page) {
    VarHandle.acquireFence();
    return page.equals(node.peek());
  }

  private int search(Txn tx, PageNode node, Page leaf, Object key) {
    try {
      return leaf.search(order, key);
    } finally {
      confirm(tx, node);
    }
  }

  private int route(Txn tx, PageNode node, Page page, @Nullable Object key, boolean below) {
    try {
      return page.route(order, key, below);
    } finally {
      confirm(tx, node);
    }
  }

  /**
   * Follows the last committed pages, which need not be of one state. So what the comparator throws
   * counts only if the page is the one that the transaction reads, or that a peek still finds.
   */
  private PageNode guessLeaf(@Nullable Txn tx, @Nullable Object key, boolean below) {
    PageNode node = root;
    for (Page page = node.peek(); page.height > 0; page = node.peek()) {
      try {
        node = page.child(page.route(order, key, below));
      } catch (Throwable thrown) {
        VarHandle.acquireFence();
        if (page.equals(tx == null ? node.peek() : node.get(tx))) {
          throw thrown;
        }
        break;
      }
      if (page.height == 1) {
        break;
      }
    }
    return node;
  }

  private PageNode descend(Txn tx, @Nullable Object key, boolean below) {
    PageNode node = root;
    for (Page page = node.get(tx); page.height > 0; page = node.get(tx)) {
      node = page.child(route(tx, node, page, key, below));
    }
    return node;
  }

  @Nullable Object get(Txn tx, Object key) {
    PageNode node = leafNode(tx, key, /* below= */ false);
    Page leaf = node.get(tx);
    int index = search(tx, node, leaf, key);
    if (index >= 0) {
      return leaf.value(index);
    }
    boolean sure =
        !isSnapshot(tx) || (leaf.covers(order, key, /* below= */ false) && isLatest(node, leaf));
    return sure ? null : findInSnapshot(tx, root, key);
  }

  /** A snapshot cannot run again, so it does not trust the order of keys that may have changed. */
  private @Nullable Object findInSnapshot(Txn tx, PageNode node, Object key) {
    Page page = node.get(tx);
    if (page.height == 0) {
      Object value = page.find(order, key);
      return value == null && mayBeOutOfOrder(node, page)
          ? page.findIgnoringOrder(order, key)
          : value;
    }
    int likely = page.route(order, key, /* below= */ false);
    Object value = findInSnapshot(tx, page.child(likely), key);
    if (value == null && mayBeOutOfOrder(node, page)) {
      for (int i = 0; value == null && i < page.size(); i++) {
        value = i == likely ? null : findInSnapshot(tx, page.child(i), key);
      }
    }
    return value;
  }

  private static boolean mayBeOutOfOrder(PageNode node, Page page) {
    return !isLatest(node, page) && page.hasChangeableKey();
  }

  @Nullable Object peek(Object key) {
    while (true) {
      PageNode node = guessLeaf(null, key, /* below= */ false);
      Page guess = node.peek();
      try {
        if (guess.covers(order, key, /* below= */ false)) {
          Object value = guess.find(order, key);
          if (isLatest(node, guess)) {
            return value;
          }
        }
      } catch (Throwable thrown) {
        if (isLatest(node, guess)) {
          throw thrown;
        }
      }
    }
  }

  @Nullable Object put(Txn tx, Object key, Object value) {
    PageNode node = leafNode(tx, key, /* below= */ false);
    Page leaf = node.get(tx);
    int index = search(tx, node, leaf, key);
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
    PageNode node = leafNode(tx, key, /* below= */ false);
    Page leaf = node.get(tx);
    int index = search(tx, node, leaf, key);
    if (index < 0) {
      return null;
    }
    resize(tx, node, key, leaf.removing(index), -1);
    return leaf.value(index);
  }

  @SuppressWarnings("ReferenceEquality") // a fence is one very key
  private void resize(Txn tx, PageNode node, Object key, Page leaf, int growth) {
    boolean fits = leaf.size() <= capacity && (leaf.size() >= minimum || node.equals(root));
    Object newFence = leaf.lowFence == node.get(tx).lowFence ? null : leaf.lowFence;
    int[] path = fits && newFence == null ? NO_PATH : pathTo(tx, key);
    Operations.begin(tx);
    if (newFence != null) {
      moveFence(tx, path, newFence);
    }
    if (fits) {
      node.set(tx, leaf);
    } else {
      rebalance(tx, path, leaf);
    }
    size.add(Transaction.of(tx), growth);
    Operations.end(tx);
  }

  /** Returns, for each height from 1 up, the index of the child that leads to the key. */
  private int[] pathTo(Txn tx, Object key) {
    PageNode node = root;
    Page page = node.get(tx);
    int[] path = new int[page.height + 1];
    while (page.height > 0) {
      path[page.height] = route(tx, node, page, key, /* below= */ false);
      node = page.child(path[page.height]);
      page = node.get(tx);
    }
    return path;
  }

  /** Tells the one inner page that has a leaf's low fence, and the leaf before, of a new one. */
  private void moveFence(Txn tx, int[] path, Object fence) {
    int height = 1;
    while (path[height] == 0) {
      height++;
    }
    PageNode node = root;
    for (int above = path.length - 1; above > height; above--) {
      node = node.get(tx).child(path[above]);
    }
    Page page = node.get(tx);
    node.set(tx, page.withKey(path[height], fence));
    node = page.child(path[height] - 1);
    for (page = node.get(tx); page.height > 0; page = node.get(tx)) {
      node = page.child(page.size() - 1);
    }
    node.set(tx, page.withHighFence(fence));
  }

  /** Gives the leaf at the end of a path a page that is too large or too small for it. */
  private void rebalance(Txn tx, int[] path, Page leaf) {
    Page old = root.get(tx);
    Page top = withLeaf(tx, old, path, leaf);
    if (top.size() > capacity) {
      root.set(tx, withChild(tx, Page.above(newNode(Page.UNLINKED), top.height), 0, top));
    } else if (top.size() == 1) {
      root.set(tx, top.child(0).get(tx));
      top.child(0).set(tx, Page.UNLINKED);
    } else if (!top.equals(old)) {
      root.set(tx, top);
    }
  }

  /** Stores a leaf below a page, and returns what must replace that page, or the page itself. */
  private Page withLeaf(Txn tx, Page page, int[] path, Page leaf) {
    if (page.height == 0) {
      return leaf;
    }
    int index = path[page.height];
    Page old = page.child(index).get(tx);
    Page child = withLeaf(tx, old, path, leaf);
    if (child.equals(old)) {
      return page;
    }
    if (child.size() >= minimum) {
      return withChild(tx, page, index, child);
    }
    int left = Math.max(0, index - 1);
    Object separator = page.key(left + 1);
    Page joined =
        index == 0
            ? child.joining(separator, page.child(1).get(tx))
            : page.child(left).get(tx).joining(separator, child);
    page.child(left + 1).set(tx, Page.UNLINKED);
    return withChild(tx, page.removing(left + 1), left, joined);
  }

  /** Stores a child's page, split if need be, and returns the parent that goes with it. */
  private Page withChild(Txn tx, Page parent, int index, Page child) {
    if (child.size() <= capacity) {
      parent.child(index).set(tx, child);
      return parent;
    }
    int middle = child.size() / 2;
    // An initial value would count as committed all along, even for a reader of an earlier state.
    PageNode sibling = newNode(Page.UNLINKED);
    sibling.set(tx, child.part(middle, child.size()));
    parent.child(index).set(tx, child.part(0, middle));
    return parent.inserting(index + 1, child.key(middle), sibling);
  }

  private PageNode newNode(Page initial) {
    return new PageNode(group, initial);
  }

  <K, V> MapChanges<K, V> changes() {
    return new MapChanges<>(group, PageTree::forEachIn, () -> new TreeMap<>(order));
  }

  Layout layout() {
    return new MapLayout(List.of(group, size), PageTree::forEachIn);
  }

  private static void forEachIn(
      Cell node, @Nullable Object content, BiConsumer<Object, Object> action) {
    if (content instanceof Page page && page.height == 0) {
      for (int i = 0; i < page.size(); i++) {
        action.accept(page.key(i), page.value(i));
      }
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
      Operations.begin(tx);
      size.add(Transaction.of(tx), -unlink(tx, root));
      root.set(tx, Page.EMPTY);
      Operations.end(tx);
    }
  }

  /** Unlinks a node and all below it, and returns the number of entries that they held. */
  private static long unlink(Txn tx, PageNode node) {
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
