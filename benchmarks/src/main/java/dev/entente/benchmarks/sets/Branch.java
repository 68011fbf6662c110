package dev.entente.benchmarks.sets;

import org.jspecify.annotations.Nullable;

/** The immutable contents of a trie node: a bitmap of the digits in use, and a child for each. */
final class Branch {
  static final int DIGIT_BITS = 5;
  static final int DIGITS = 1 << DIGIT_BITS;
  static final Branch EMPTY = new Branch(0, new Object[0]);

  private final int bitmap;
  private final Object[] children;

  Branch(int bitmap, Object[] children) {
    this.bitmap = bitmap;
    this.children = children;
  }

  static boolean has(int bitmap, int digit) {
    return (bitmap & (1 << digit)) != 0;
  }

  /** Returns where a digit's child is, or would be, among the children. */
  static int position(int bitmap, int digit) {
    return Integer.bitCount(bitmap & ((1 << digit) - 1));
  }

  int bitmap() {
    return bitmap;
  }

  int size() {
    return children.length;
  }

  /** Returns the child at a position, or null beyond the last. */
  @Nullable Object at(int position) {
    return position < children.length ? children[position] : null;
  }

  @Nullable Object child(int digit) {
    return has(bitmap, digit) ? children[position(bitmap, digit)] : null;
  }

  /** Returns a copy with this child for the digit, or with none if it is null. */
  Branch with(int digit, @Nullable Object child) {
    int bits = child == null ? bitmap & ~(1 << digit) : bitmap | (1 << digit);
    Object[] copy = new Object[Integer.bitCount(bits)];
    int before = position(bitmap, digit);
    int after = Integer.bitCount(bitmap >>> digit >>> 1);
    System.arraycopy(children, 0, copy, 0, before);
    System.arraycopy(children, children.length - after, copy, copy.length - after, after);
    if (child != null) {
      copy[before] = child;
    }
    return new Branch(bits, copy);
  }
}
