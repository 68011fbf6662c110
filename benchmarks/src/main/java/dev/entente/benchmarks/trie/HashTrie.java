package dev.entente.benchmarks.trie;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * The lock-free index of Schröder's transactional trie, with the three operations that a {@code
 * TMap} asks of its index. Each is linearizable.
 *
 * <p>The paper lists no removal. This one follows the concurrent trie of Prokopec, Bagwell and
 * Odersky: a level that is down to one leaf becomes a tomb, and any writer that meets the tomb
 * moves the leaf up. The paper's position in a sparse array, {@code #((i - 1) & bmp)}, is right
 * only if {@code i} is the slot's bit rather than its index.
 *
 * @param <K> the type of the keys
 * @param <V> the type of the values
 */
public final class HashTrie<K, V> {
  /** The last level on a hash's path, as it was read from its owner. */
  private record End<K, V>(Indirection<K, V> owner, Level.Live<K, V> level, int shift) {}

  private final Indirection<K, V> root = new Indirection<>(Branches.empty());

  /** Returns the key's value, or null. It never writes and never starts again. */
  public @Nullable V get(K key) {
    int hash = key.hashCode();
    Level<K, V> level = root.level();
    int shift = 0;
    while (level instanceof Branches<K, V> branches
        && branches.child(hash, shift) instanceof Indirection<K, V> below) {
      level = below.level();
      shift += Branches.BITS;
    }
    Leaf<K, V> leaf = level.find(hash, key, shift);
    return leaf == null ? null : leaf.value();
  }

  /** Returns the key's value, or gives it this one and returns null. */
  public @Nullable V putIfAbsent(K key, V value) {
    Leaf<K, V> leaf = new Leaf<>(key.hashCode(), key, requireNonNull(value, "value"));
    while (true) {
      End<K, V> end = compactPath(leaf.hash());
      Leaf<K, V> present = end.level().find(leaf.hash(), key, end.shift());
      if (present != null) {
        return present.value();
      }
      if (end.owner().replace(end.level(), end.level().with(leaf, end.shift()))) {
        return null;
      }
    }
  }

  /** Removes the key if it has this value, and returns whether it did. */
  public boolean remove(K key, V value) {
    int hash = key.hashCode();
    while (true) {
      End<K, V> end = compactPath(hash);
      Leaf<K, V> present = end.level().find(hash, key, end.shift());
      if (present == null || !present.value().equals(value)) {
        return false;
      }
      Level<K, V> rest = end.level().without(present, end.shift());
      if (end.owner().replace(end.level(), rest)) {
        if (rest instanceof Level.Tomb) {
          compactPath(hash);
        }
        return true;
      }
    }
  }

  /** Follows a hash's path to its end, starting again after each tomb that it clears away. */
  private End<K, V> compactPath(int hash) {
    Indirection<K, V> parent = root;
    Indirection<K, V> owner = root;
    int shift = 0;
    while (true) {
      Level<K, V> level = owner.level();
      if (level instanceof Level.Tomb<K, V> tomb) {
        lift(tomb.leaf(), owner, parent, shift - Branches.BITS);
        owner = root;
        shift = 0;
      } else if (level instanceof Branches<K, V> branches
          && branches.child(hash, shift) instanceof Indirection<K, V> below) {
        parent = owner;
        owner = below;
        shift += Branches.BITS;
      } else {
        return new End<>(owner, (Level.Live<K, V>) level, shift);
      }
    }
  }

  /** Tries once to put a tomb's leaf in the slot that leads to the tomb. */
  private void lift(Leaf<K, V> leaf, Indirection<K, V> grave, Indirection<K, V> parent, int shift) {
    if (parent.level() instanceof Branches<K, V> branches
        && grave.equals(branches.child(leaf.hash(), shift))) {
      parent.replace(branches, branches.replacing(leaf.hash(), shift, leaf));
    }
  }
}
