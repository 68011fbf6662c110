package dev.entente.benchmarks.sets;

import dev.entente.TVar;
import dev.entente.Txn;
import org.jspecify.annotations.Nullable;

/** A tree node with a variable for each mutable field. */
@SuppressWarnings("NullAway") // It does not see that the type argument is nullable.
final class TVarTreeNode implements TreeNode {
  private final int key;

  // The links to the children come first, so that they are allocated next to the key.
  private final TVar<@Nullable TreeNode> left = TVar.of(null);
  private final TVar<@Nullable TreeNode> right = TVar.of(null);
  private final TVar<@Nullable TreeNode> parent;
  private final TVar<Boolean> red;

  TVarTreeNode(int key, boolean red, @Nullable TreeNode parent) {
    this.key = key;
    this.parent = TVar.of(parent);
    this.red = TVar.of(red);
  }

  @Override
  public int key() {
    return key;
  }

  @Override
  public boolean isRed(Txn tx) {
    return red.get(tx);
  }

  @Override
  public void setRed(Txn tx, boolean red) {
    this.red.set(tx, red);
  }

  @Override
  public @Nullable TreeNode parent(Txn tx) {
    return parent.get(tx);
  }

  @Override
  public void setParent(Txn tx, @Nullable TreeNode node) {
    parent.set(tx, node);
  }

  @Override
  public @Nullable TreeNode left(Txn tx) {
    return left.get(tx);
  }

  @Override
  public void setLeft(Txn tx, @Nullable TreeNode node) {
    left.set(tx, node);
  }

  @Override
  public @Nullable TreeNode right(Txn tx) {
    return right.get(tx);
  }

  @Override
  public void setRight(Txn tx, @Nullable TreeNode node) {
    right.set(tx, node);
  }
}
