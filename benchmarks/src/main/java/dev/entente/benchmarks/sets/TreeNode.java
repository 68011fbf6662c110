package dev.entente.benchmarks.sets;

import dev.entente.Struct;
import dev.entente.Txn;
import org.jspecify.annotations.Nullable;

/** A node of a {@link RedBlackTree}. The struct layout is generated from this interface. */
@Struct
interface TreeNode {
  int key();

  boolean isRed(Txn tx);

  void setRed(Txn tx, boolean red);

  @Nullable TreeNode parent(Txn tx);

  void setParent(Txn tx, @Nullable TreeNode node);

  @Nullable TreeNode left(Txn tx);

  void setLeft(Txn tx, @Nullable TreeNode node);

  @Nullable TreeNode right(Txn tx);

  void setRight(Txn tx, @Nullable TreeNode node);

  default @Nullable TreeNode child(Txn tx, boolean onLeft) {
    return onLeft ? left(tx) : right(tx);
  }

  default void setChild(Txn tx, boolean onLeft, @Nullable TreeNode node) {
    if (onLeft) {
      setLeft(tx, node);
    } else {
      setRight(tx, node);
    }
  }

  /** Makes childless nodes in one layout. */
  interface Layout {
    TreeNode create(int key, boolean red, @Nullable TreeNode parent);
  }

  static TreeNode struct(int key, boolean red, @Nullable TreeNode parent) {
    return TreeNodeStruct.of(key, red, parent, null, null);
  }
}
