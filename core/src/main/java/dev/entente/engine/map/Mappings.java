package dev.entente.engine.map;

import static java.util.Objects.requireNonNull;

import dev.entente.engine.cell.Slots;
import dev.entente.engine.support.Identities;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * An immutable map of keys whose hashes are equal. The first few are in a list. Later keys of one
 * {@link Comparable} class go into a treap (Seidel and Aragon, 1996), so that a flood of them costs
 * logarithmic time.
 */
@SuppressWarnings("ReferenceEquality") // nodes are told apart by identity
final class Mappings {
  private static final int FEW = 8;

  private final Node[] list;
  private final @Nullable Node tree;

  /** A mapping. In the tree, its priority is random, and no less than its children's. */
  private static final class Node {
    final Object key;
    final Object value;
    final int priority;
    final @Nullable Node left;
    final @Nullable Node right;

    Node(Object key, Object value, int priority, @Nullable Node left, @Nullable Node right) {
      this.key = key;
      this.value = value;
      this.priority = priority;
      this.left = left;
      this.right = right;
    }

    Node(Object key, Object value) {
      this(key, value, ThreadLocalRandom.current().nextInt(), null, null);
    }

    Node over(@Nullable Node newLeft, @Nullable Node newRight) {
      return new Node(key, value, priority, newLeft, newRight);
    }

    boolean isFor(Object wanted) {
      return key == wanted || wanted.equals(key);
    }
  }

  private Mappings(Node[] list, @Nullable Node tree) {
    this.list = list;
    this.tree = tree;
  }

  static Mappings of(Object key, Object value) {
    return new Mappings(new Node[] {new Node(key, value)}, null);
  }

  @Nullable Object get(Object key) {
    Node node = find(key);
    return node == null ? null : node.value;
  }

  /** Looks again for a key that {@link #get} has missed, in case another has changed. */
  @Nullable Object getIgnoringOrder(Object key) {
    Node node = tree == null || Immutability.isCertain(tree.key) ? null : scan(tree, key);
    return node == null ? null : node.value;
  }

  /** Returns these mappings and one more, whose key they must not have. */
  Mappings adding(Object key, Object value) {
    Node node = new Node(key, value);
    return list.length >= FEW && fitsTree(key) && nodeAt(key) == null
        ? new Mappings(list, insert(tree, node))
        : new Mappings(Identities.with(list, node), tree);
  }

  /** Replaces or removes the value of a key that is present. Returns null if no key is left. */
  @Nullable Mappings replacing(Object key, @Nullable Object value) {
    Node old = requireNonNull(find(key));
    Node[] newList = list;
    Node newTree = tree;
    if (Identities.indexOf(list, old) >= 0) {
      newList = Identities.without(list, old);
      newList = value == null ? newList : Identities.with(newList, new Node(old.key, value));
    } else {
      newTree = delete(requireNonNull(tree), old);
      newTree = value == null ? newTree : insert(newTree, new Node(old.key, value));
    }
    return newList.length == 0 && newTree == null ? null : new Mappings(newList, newTree);
  }

  void forEach(BiConsumer<Object, Object> action) {
    for (Node node : list) {
      action.accept(node.key, node.value);
    }
    visit(tree, action);
  }

  private @Nullable Node find(Object key) {
    for (Node node : list) {
      if (node.isFor(key)) {
        return node;
      }
    }
    if (tree == null || !fitsTree(key)) {
      return scan(tree, key);
    }
    Node node = nodeAt(key);
    return node != null && node.isFor(key) ? node : null;
  }

  private boolean fitsTree(Object key) {
    return tree == null ? key instanceof Comparable : key.getClass() == tree.key.getClass();
  }

  /** Returns the node whose key ties with this one. */
  private @Nullable Node nodeAt(Object key) {
    Node node = tree;
    while (node != null) {
      int order = compare(key, node.key);
      if (order == 0) {
        break;
      }
      node = order < 0 ? node.left : node.right;
    }
    return node;
  }

  private static int compare(Object one, Object other) {
    try {
      return Slots.<Comparable<Object>>cast(one).compareTo(other);
    } catch (ClassCastException comparableWithAnotherClass) {
      return 0;
    }
  }

  private static Node insert(@Nullable Node top, Node node) {
    if (top == null) {
      return node;
    }
    if (compare(node.key, top.key) < 0) {
      Node left = insert(top.left, node);
      return left.priority > top.priority
          ? left.over(left.left, top.over(left.right, top.right))
          : top.over(left, top.right);
    }
    Node right = insert(top.right, node);
    return right.priority > top.priority
        ? right.over(top.over(top.left, right.left), right.right)
        : top.over(top.left, right);
  }

  private static @Nullable Node delete(Node top, Node node) {
    if (top == node) {
      return join(top.left, top.right);
    }
    return compare(node.key, top.key) < 0
        ? top.over(delete(requireNonNull(top.left), node), top.right)
        : top.over(top.left, delete(requireNonNull(top.right), node));
  }

  private static @Nullable Node join(@Nullable Node low, @Nullable Node high) {
    if (low == null || high == null) {
      return low == null ? high : low;
    }
    return low.priority > high.priority
        ? low.over(low.left, join(low.right, high))
        : high.over(join(low, high.left), high.right);
  }

  private static @Nullable Node scan(@Nullable Node top, Object key) {
    if (top == null || top.isFor(key)) {
      return top;
    }
    Node found = scan(top.left, key);
    return found != null ? found : scan(top.right, key);
  }

  private static void visit(@Nullable Node top, BiConsumer<Object, Object> action) {
    if (top != null) {
      visit(top.left, action);
      action.accept(top.key, top.value);
      visit(top.right, action);
    }
  }
}
