package dev.entente.benchmarks.trie;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A sparse array of 64 slots, chosen by six bits of the hash. Only full slots take up room. */
final class Branches<K, V> implements Level.Live<K, V> {
  static final int BITS = 6;

  private final long bitmap;
  private final Child<K, V>[] children;

  private Branches(long bitmap, Child<K, V>[] children) {
    this.bitmap = bitmap;
    this.children = children;
  }

  @SuppressWarnings("unchecked") // Java has no generic array creation.
  static <K, V> Branches<K, V> empty() {
    return new Branches<>(0, (Child<K, V>[]) new Child<?, ?>[0]);
  }

  @Nullable Child<K, V> child(int hash, int shift) {
    long bit = bit(hash, shift);
    return (bitmap & bit) == 0 ? null : children[position(bit)];
  }

  @Override
  public @Nullable Leaf<K, V> find(int hash, K key, int shift) {
    return child(hash, shift) instanceof Leaf<K, V> leaf && leaf.matches(hash, key) ? leaf : null;
  }

  @Override
  public Level<K, V> with(Leaf<K, V> leaf, int shift) {
    if (child(leaf.hash(), shift) instanceof Leaf<K, V> rival) {
      return replacing(leaf.hash(), shift, new Indirection<>(pair(rival, leaf, shift + BITS)));
    }
    return inserting(leaf, shift);
  }

  @Override
  public Level<K, V> without(Leaf<K, V> leaf, int shift) {
    long bit = bit(leaf.hash(), shift);
    int position = position(bit);
    Child<K, V>[] rest = Arrays.copyOf(children, children.length - 1);
    System.arraycopy(children, position + 1, rest, position, rest.length - position);
    return contracted(bitmap & ~bit, rest, shift);
  }

  /** Returns a copy with another child in a full slot. */
  Level<K, V> replacing(int hash, int shift, Child<K, V> child) {
    Child<K, V>[] copy = children.clone();
    copy[position(bit(hash, shift))] = child;
    return contracted(bitmap, copy, shift);
  }

  private Branches<K, V> inserting(Leaf<K, V> leaf, int shift) {
    long bit = bit(leaf.hash(), shift);
    int position = position(bit);
    Child<K, V>[] more = Arrays.copyOf(children, children.length + 1);
    System.arraycopy(children, position, more, position + 1, children.length - position);
    more[position] = leaf;
    return new Branches<>(bitmap | bit, more);
  }

  private static <K, V> Level<K, V> pair(Leaf<K, V> first, Leaf<K, V> second, int shift) {
    if (shift >= Integer.SIZE) {
      return new Collisions<>(List.of(first, second));
    }
    return Branches.<K, V>empty().inserting(first, shift).with(second, shift);
  }

  /** Below the root, a lone leaf needs no level of its own. */
  private static <K, V> Level<K, V> contracted(long bitmap, Child<K, V>[] children, int shift) {
    if (shift > 0 && children.length == 1 && children[0] instanceof Leaf<K, V> last) {
      return new Tomb<>(last);
    }
    return new Branches<>(bitmap, children);
  }

  private static long bit(int hash, int shift) {
    return 1L << ((hash >>> shift) & (Long.SIZE - 1));
  }

  private int position(long bit) {
    return Long.bitCount(bitmap & (bit - 1));
  }
}
