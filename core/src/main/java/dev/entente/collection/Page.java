package dev.entente.collection;

import dev.entente.TVar;
import dev.entente.engine.Slots;
import java.util.Arrays;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * The immutable content of one node of a {@link PageTree}: sorted keys, each with a slot. In a leaf
 * the slot is the key's value. In any other page it is a child, and the key is the child's low
 * fence, so that both kinds split and join in the same way.
 *
 * <p>A <em>place</em> is a key and a side: at the key, or just below it. With a null key, it is at
 * the start of the whole order, or just below its end.
 */
final class Page {
  private static final Object[] NOTHING = {};

  /** Stands for the low fence of a child that has none. It is never compared. */
  private static final Object LOWEST = new Object();

  /** The root of an empty tree. */
  static final Page EMPTY = new Page(0, null, null, NOTHING, NOTHING);

  /** The content of a node that is not in the tree yet, or not any more. It covers no place. */
  static final Page UNLINKED = new Page(-1, null, null, NOTHING, NOTHING);

  /** The number of levels below this page. */
  final int height;

  /** The least key that belongs here, or null if there is no limit. */
  final @Nullable Object lowFence;

  /** The least key that belongs in a later page, or null if this is the last. */
  final @Nullable Object highFence;

  private final Object[] keys;
  private final Object[] slots;

  private Page(
      int height,
      @Nullable Object lowFence,
      @Nullable Object highFence,
      Object[] keys,
      Object[] slots) {
    this.height = height;
    this.lowFence = lowFence;
    this.highFence = highFence;
    this.keys = keys;
    this.slots = slots;
  }

  /** Returns a root with a single child. */
  static Page above(TVar<Page> child, int childHeight) {
    return new Page(childHeight + 1, null, null, new Object[] {LOWEST}, new Object[] {child});
  }

  int size() {
    return keys.length;
  }

  Object key(int index) {
    return keys[index];
  }

  Object value(int index) {
    return slots[index];
  }

  TVar<Page> child(int index) {
    return Slots.cast(slots[index]);
  }

  /** Searches a leaf, with the result of {@link Arrays#binarySearch}. */
  int search(Comparator<Object> order, Object key) {
    return Arrays.binarySearch(keys, key, order);
  }

  /** Returns a leaf's value for the key, or null. */
  @Nullable Object find(Comparator<Object> order, Object key) {
    int index = search(order, key);
    return index < 0 ? null : slots[index];
  }

  /** Counts a leaf's keys that are less than this one, or equal too if it is inclusive. */
  int countUpTo(Comparator<Object> order, Object key, boolean inclusive) {
    int index = search(order, key);
    if (index < 0) {
      return ~index;
    }
    return inclusive ? index + 1 : index;
  }

  /** Returns the index of the child that leads to a place. */
  int route(Comparator<Object> order, @Nullable Object key, boolean below) {
    if (key == null) {
      return below ? keys.length - 1 : 0;
    }
    int index = Arrays.binarySearch(keys, 1, keys.length, key, order);
    if (index < 0) {
      return ~index - 1;
    }
    return below ? index - 1 : index;
  }

  /** Whether this is a leaf with the place between its fences. */
  boolean covers(Comparator<Object> order, @Nullable Object key, boolean below) {
    if (height != 0) {
      return false;
    }
    if (key == null) {
      return (below ? highFence : lowFence) == null;
    }
    int least = below ? 1 : 0;
    return (lowFence == null || order.compare(key, lowFence) >= least)
        && (highFence == null || order.compare(key, highFence) < least);
  }

  Page replacing(int index, Object slot) {
    Object[] changed = slots.clone();
    changed[index] = slot;
    return new Page(height, lowFence, highFence, keys, changed);
  }

  Page inserting(int index, Object key, Object slot) {
    return new Page(
        height, lowFence, highFence, insert(keys, index, key), insert(slots, index, slot));
  }

  Page removing(int index) {
    return new Page(height, lowFence, highFence, remove(keys, index), remove(slots, index));
  }

  Page lowerHalf() {
    int middle = size() / 2;
    return part(0, middle, lowFence, keys[middle]);
  }

  Page upperHalf() {
    int middle = size() / 2;
    return part(middle, size(), keys[middle], highFence);
  }

  /** Returns one page for this one and the next on its level. */
  Page joining(Page next) {
    return new Page(
        height, lowFence, next.highFence, join(keys, next.keys), join(slots, next.slots));
  }

  private Page part(int from, int to, @Nullable Object low, @Nullable Object high) {
    return new Page(
        height, low, high, Arrays.copyOfRange(keys, from, to), Arrays.copyOfRange(slots, from, to));
  }

  private static Object[] insert(Object[] array, int index, Object element) {
    Object[] longer = Arrays.copyOf(array, array.length + 1);
    System.arraycopy(array, index, longer, index + 1, array.length - index);
    longer[index] = element;
    return longer;
  }

  private static Object[] remove(Object[] array, int index) {
    Object[] shorter = Arrays.copyOf(array, array.length - 1);
    System.arraycopy(array, index + 1, shorter, index, shorter.length - index);
    return shorter;
  }

  private static Object[] join(Object[] first, Object[] second) {
    Object[] both = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, both, first.length, second.length);
    return both;
  }
}
