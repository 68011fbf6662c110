package dev.entente.benchmarks.sets;

import static dev.entente.benchmarks.sets.Invariants.require;
import static java.util.Objects.requireNonNull;

import dev.entente.Txn;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A red-black tree with parent links, rebalanced from the bottom up. */
@SuppressWarnings("ReferenceEquality") // Nodes are told apart by identity.
final class RedBlackTree extends TransactionalSet {
  private final TreeNode.Layout layout;

  /** A black node whose left child is the root, so that every real node has a parent. */
  private final TreeNode anchor;

  RedBlackTree(TreeNode.Layout layout) {
    this.layout = layout;
    anchor = layout.create(0, false, null);
  }

  @Override
  boolean contains(Txn tx, int key) {
    return find(tx, key) != null;
  }

  private @Nullable TreeNode find(Txn tx, int key) {
    TreeNode node = anchor.left(tx);
    while (node != null && node.key() != key) {
      node = node.child(tx, key < node.key());
    }
    return node;
  }

  @Override
  boolean add(Txn tx, int key) {
    TreeNode parent = anchor;
    boolean onLeft = true;
    for (TreeNode node = anchor.left(tx); node != null; node = node.child(tx, onLeft)) {
      if (node.key() == key) {
        return false;
      }
      parent = node;
      onLeft = key < node.key();
    }
    TreeNode added = layout.create(key, true, parent);
    parent.setChild(tx, onLeft, added);
    separateReds(tx, added);
    return true;
  }

  /** Restores the invariants above a node that has just become red. */
  private void separateReds(Txn tx, TreeNode node) {
    TreeNode parent = parentOf(tx, node);
    if (parent == anchor) {
      node.setRed(tx, false);
      return;
    }
    if (!parent.isRed(tx)) {
      return;
    }
    TreeNode grandparent = parentOf(tx, parent);
    boolean onLeft = grandparent.left(tx) == parent;
    TreeNode uncle = grandparent.child(tx, !onLeft);
    grandparent.setRed(tx, true);
    if (uncle != null && uncle.isRed(tx)) {
      parent.setRed(tx, false);
      uncle.setRed(tx, false);
      separateReds(tx, grandparent);
      return;
    }
    if (parent.child(tx, onLeft) != node) {
      rotate(tx, parent, onLeft);
    }
    rotate(tx, grandparent, !onLeft).setRed(tx, false);
  }

  @Override
  boolean remove(Txn tx, int key) {
    TreeNode node = find(tx, key);
    if (node == null) {
      return false;
    }
    TreeNode right = node.right(tx);
    if (right == null || node.left(tx) == null) {
      unlink(tx, node);
      return true;
    }
    // Keys are immutable, so the successor itself moves into the node's place.
    TreeNode successor = leftmost(tx, right);
    unlink(tx, successor);
    successor.setRed(tx, node.isRed(tx));
    link(tx, successor, true, node.left(tx));
    link(tx, successor, false, node.right(tx));
    replace(tx, node, successor);
    return true;
  }

  private static TreeNode leftmost(Txn tx, TreeNode node) {
    TreeNode left = node.left(tx);
    return left == null ? node : leftmost(tx, left);
  }

  /** Takes out a node that has at most one child, and rebalances. */
  private void unlink(Txn tx, TreeNode node) {
    TreeNode left = node.left(tx);
    TreeNode child = left == null ? node.right(tx) : left;
    if (child != null) {
      child.setRed(tx, false);
    } else if (!node.isRed(tx)) {
      addBlackAbove(tx, node);
    }
    replace(tx, node, child);
  }

  /** Gives the paths through a black node one more black node than all the others. */
  private void addBlackAbove(Txn tx, TreeNode node) {
    TreeNode parent = parentOf(tx, node);
    if (parent == anchor) {
      return;
    }
    boolean onLeft = parent.left(tx) == node;
    if (isRed(tx, parent.child(tx, !onLeft))) {
      parent.setRed(tx, true);
      rotate(tx, parent, onLeft).setRed(tx, false);
    }
    TreeNode sibling = requireNonNull(parent.child(tx, !onLeft));
    TreeNode farNephew = sibling.child(tx, !onLeft);
    if (farNephew != null && farNephew.isRed(tx)) {
      farNephew.setRed(tx, false);
    } else if (isRed(tx, sibling.child(tx, onLeft))) {
      rotate(tx, sibling, !onLeft);
    } else {
      sibling.setRed(tx, true);
      if (parent.isRed(tx)) {
        parent.setRed(tx, false);
      } else {
        addBlackAbove(tx, parent);
      }
      return;
    }
    rotate(tx, parent, onLeft).setRed(tx, parent.isRed(tx));
    parent.setRed(tx, false);
  }

  /** Moves a node down to one side, and returns the child that takes its place. */
  private static TreeNode rotate(Txn tx, TreeNode node, boolean toLeft) {
    TreeNode risen = requireNonNull(node.child(tx, !toLeft));
    link(tx, node, !toLeft, risen.child(tx, toLeft));
    replace(tx, node, risen);
    link(tx, risen, toLeft, node);
    return risen;
  }

  private static void replace(Txn tx, TreeNode node, @Nullable TreeNode replacement) {
    TreeNode parent = parentOf(tx, node);
    link(tx, parent, parent.left(tx) == node, replacement);
  }

  private static void link(Txn tx, TreeNode parent, boolean onLeft, @Nullable TreeNode child) {
    parent.setChild(tx, onLeft, child);
    if (child != null) {
      child.setParent(tx, parent);
    }
  }

  private static TreeNode parentOf(Txn tx, TreeNode node) {
    return requireNonNull(node.parent(tx));
  }

  private static boolean isRed(Txn tx, @Nullable TreeNode node) {
    return node != null && node.isRed(tx);
  }

  @Override
  List<Integer> audit(Txn tx) {
    List<Integer> keys = new ArrayList<>();
    require(!isRed(tx, anchor.left(tx)), "the root is black");
    auditSubtree(tx, anchor.left(tx), anchor, keys);
    Invariants.requireAscending(keys);
    return keys;
  }

  /** Collects the keys in order, and returns the number of black nodes on each path down. */
  private static int auditSubtree(
      Txn tx, @Nullable TreeNode node, TreeNode parent, List<Integer> keys) {
    if (node == null) {
      return 0;
    }
    require(node.parent(tx) == parent, "a child links to its parent");
    require(!node.isRed(tx) || !parent.isRed(tx), "a red node has no red child");
    int blacks = auditSubtree(tx, node.left(tx), node, keys);
    keys.add(node.key());
    require(blacks == auditSubtree(tx, node.right(tx), node, keys), "paths are equally black");
    return node.isRed(tx) ? blacks : blacks + 1;
  }
}
