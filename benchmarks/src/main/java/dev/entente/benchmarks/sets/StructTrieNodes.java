package dev.entente.benchmarks.sets;

import static java.util.Objects.requireNonNull;

import dev.entente.TStruct;
import dev.entente.Txn;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Each node is a struct. Most are {@link NarrowNode}s, which are replaced when their bitmap
 * changes. The others are {@link TStruct}s with a field for every digit, which change in place.
 */
@SuppressWarnings("ReferenceEquality") // Nodes are told apart by identity.
final class StructTrieNodes implements TrieNodes {
  private static final long[] NO_WORDS = {};

  private final TStruct root = TStruct.of(0, Branch.DIGITS);

  @Override
  public Object root() {
    return root;
  }

  @Override
  public Object create(Branch contents) {
    if (contents.size() <= NarrowNode.CAPACITY) {
      return NarrowNodeStruct.of(
          contents.bitmap(), contents.at(0), contents.at(1), contents.at(2), contents.at(3));
    }
    @Nullable Object[] children = new Object[Branch.DIGITS];
    for (int digit = 0; digit < Branch.DIGITS; digit++) {
      children[digit] = contents.child(digit);
    }
    return TStruct.copyOf(NO_WORDS, children);
  }

  @Override
  public Branch contents(Txn tx, Object node) {
    return node instanceof TStruct wide
        ? wideContents(tx, wide)
        : narrowContents(tx, (NarrowNode) node);
  }

  private static Branch narrowContents(Txn tx, NarrowNode node) {
    Object[] children = new Object[Integer.bitCount(node.bitmap())];
    for (int position = 0; position < children.length; position++) {
      children[position] = requireNonNull(node.at(tx, position));
    }
    return new Branch(node.bitmap(), children);
  }

  private static Branch wideContents(Txn tx, TStruct node) {
    Object[] children = new Object[Branch.DIGITS];
    int bitmap = 0;
    for (int digit = 0; digit < Branch.DIGITS; digit++) {
      Object child = node.getRef(tx, digit);
      if (child != null) {
        children[Integer.bitCount(bitmap)] = child;
        bitmap |= 1 << digit;
      }
    }
    return new Branch(bitmap, Arrays.copyOf(children, Integer.bitCount(bitmap)));
  }

  @Override
  public @Nullable Object child(Txn tx, Object node, int digit) {
    if (node instanceof TStruct wide) {
      return wide.getRef(tx, digit);
    }
    NarrowNode narrow = (NarrowNode) node;
    int bitmap = narrow.bitmap();
    return Branch.has(bitmap, digit) ? narrow.at(tx, Branch.position(bitmap, digit)) : null;
  }

  @Override
  public Object update(Txn tx, Object node, int digit, @Nullable Object child) {
    if (node instanceof TStruct wide) {
      if (child != null || wide == root || staysWide(tx, wide)) {
        wide.setRef(tx, digit, child);
        return wide;
      }
    } else if (child != null
        && node instanceof NarrowNode narrow
        && Branch.has(narrow.bitmap(), digit)) {
      narrow.setAt(tx, Branch.position(narrow.bitmap(), digit), child);
      return narrow;
    }
    return create(contents(tx, node).with(digit, child));
  }

  /** Whether a node would have too many children for a narrow one even after losing one. */
  private static boolean staysWide(Txn tx, TStruct node) {
    return wideContents(tx, node).size() - 1 > NarrowNode.CAPACITY;
  }
}
