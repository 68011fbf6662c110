package dev.entente.benchmarks.sets;

import static dev.entente.benchmarks.sets.Invariants.require;
import static java.util.Objects.requireNonNull;

import dev.entente.Txn;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Bagwell's hash array mapped trie. A child is an inner node or a {@link Leaf}. Distinct keys have
 * distinct hashes, so there are no collisions to list.
 */
@SuppressWarnings("ReferenceEquality") // Nodes are told apart by identity.
final class Hamt extends TransactionalSet {
  private final TrieNodes nodes;

  private record Leaf(int key) {}

  Hamt(TrieNodes nodes) {
    this.nodes = nodes;
  }

  private static int digit(int key, int depth) {
    return (Hashing.scramble(key) >>> (depth * Branch.DIGIT_BITS)) & (Branch.DIGITS - 1);
  }

  @Override
  boolean contains(Txn tx, int key) {
    Object node = nodes.root();
    for (int depth = 0; node != null; depth++) {
      if (node instanceof Leaf leaf) {
        return leaf.key() == key;
      }
      node = nodes.child(tx, node, digit(key, depth));
    }
    return false;
  }

  @Override
  boolean add(Txn tx, int key) {
    if (contains(tx, key)) {
      return false;
    }
    insert(tx, nodes.root(), 0, new Leaf(key));
    return true;
  }

  /** Adds an absent key below a node, and returns what now stands in the node's place. */
  private Object insert(Txn tx, @Nullable Object node, int depth, Leaf added) {
    if (node == null) {
      return added;
    }
    if (node instanceof Leaf leaf) {
      return split(leaf, added, depth);
    }
    int digit = digit(added.key(), depth);
    Object child = nodes.child(tx, node, digit);
    Object replacement = insert(tx, child, depth + 1, added);
    return replacement == child ? node : nodes.update(tx, node, digit, replacement);
  }

  private Object split(Leaf one, Leaf other, int depth) {
    int digit = digit(one.key(), depth);
    int otherDigit = digit(other.key(), depth);
    return nodes.create(
        digit == otherDigit
            ? Branch.EMPTY.with(digit, split(one, other, depth + 1))
            : Branch.EMPTY.with(digit, one).with(otherDigit, other));
  }

  @Override
  boolean remove(Txn tx, int key) {
    if (!contains(tx, key)) {
      return false;
    }
    delete(tx, nodes.root(), 0, key);
    return true;
  }

  /** Removes a present key below a node, and returns what now stands in the node's place. */
  private @Nullable Object delete(Txn tx, Object node, int depth, int key) {
    if (node instanceof Leaf) {
      return null;
    }
    int digit = digit(key, depth);
    Object child = requireNonNull(nodes.child(tx, node, digit));
    Object replacement = delete(tx, child, depth + 1, key);
    if (replacement == child) {
      return node;
    }
    if (depth > 0 && (replacement == null || replacement instanceof Leaf)) {
      Branch before = nodes.contents(tx, node);
      if (before.size() <= 2) {
        Branch after = before.with(digit, replacement);
        if (isLoneLeaf(after)) {
          return after.at(0);
        }
      }
    }
    return nodes.update(tx, node, digit, replacement);
  }

  private static boolean isLoneLeaf(Branch contents) {
    return contents.size() == 1 && contents.at(0) instanceof Leaf;
  }

  @Override
  List<Integer> audit(Txn tx) {
    return keysBelow(tx, nodes.root(), 0);
  }

  private List<Integer> keysBelow(Txn tx, Object node, int depth) {
    if (node instanceof Leaf leaf) {
      return List.of(leaf.key());
    }
    Branch contents = nodes.contents(tx, node);
    require(contents.size() == Integer.bitCount(contents.bitmap()), "a bitmap counts the children");
    List<Integer> keys = new ArrayList<>();
    for (int digit = 0; digit < Branch.DIGITS; digit++) {
      Object child = contents.child(digit);
      if (child != null) {
        for (int key : keysBelow(tx, child, depth + 1)) {
          require(digit(key, depth) == digit, "a key lies on the path of its hash");
          keys.add(key);
        }
      }
    }
    require(depth == 0 || keys.size() > 1, "an inner node leads to several keys");
    return keys;
  }
}
