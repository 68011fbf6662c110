package dev.entente.benchmarks.sets;

import dev.entente.TVar;
import dev.entente.Txn;
import org.jspecify.annotations.Nullable;

/** Each node is a variable that holds an immutable {@link Branch}. */
final class TVarTrieNodes implements TrieNodes {
  private final Object root = TVar.of(Branch.EMPTY);

  @Override
  public Object root() {
    return root;
  }

  @Override
  public Object create(Branch contents) {
    return TVar.of(contents);
  }

  @Override
  public Branch contents(Txn tx, Object node) {
    return variable(node).get(tx);
  }

  @Override
  public @Nullable Object child(Txn tx, Object node, int digit) {
    return contents(tx, node).child(digit);
  }

  @Override
  public Object update(Txn tx, Object node, int digit, @Nullable Object child) {
    variable(node).set(tx, contents(tx, node).with(digit, child));
    return node;
  }

  @SuppressWarnings("unchecked") // This class made the node.
  private static TVar<Branch> variable(Object node) {
    return (TVar<Branch>) node;
  }
}
