package dev.entente.collection;

import dev.entente.engine.cell.Slots;
import dev.entente.engine.map.Immutability;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The immutable content of one node of a {@link PageTree}: sorted keys, each with a slot. In a leaf
 * the slot is the key's value. In any other page it is a child, and the key is the child's low
 * fence. The first child has no key there.
 *
 * <p>A leaf's <em>fences</em> bound the keys that belong in it. The low fence is its first key and
 * the high fence the next leaf's, so no page refers to a key that has been removed.
 *
 * <p>A <em>place</em> is a key and a side: at the key, or just below it. With a null key, it is at
 * the start of the whole order, or just below its end.
 */
final class Page {
  private static final Object[] NOTHING = {};

  /** Stands for the key of an inner page's first child. It is never compared. */
  private static final Object LOWEST = new Object();

  /** The root of an empty tree. */
  static final Page EMPTY = new Page(0, null, null, NOTHING, NOTHING);

  /** The content of a node that is not in the tree yet, or not any more. It covers no place. */
  static final Page UNLINKED = new Page(-1, null, null, NOTHING, NOTHING);

  /** The number of levels below this page. */
  final int height;

  /** The least key that belongs here, or null in the first leaf and in inner pages. */
  final @Nullable Object lowFence;

  /** The least key that belongs in a later leaf, or null in the last and in inner pages. */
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
  static Page above(PageNode child, int childHeight) {
    return new Page(childHeight + 1, null, null, new Object[] {LOWEST}, new Object[] {child});
  }

  /** Returns one page, which may be too large, of these sorted keys and their slots. */
  static Page of(int height, List<? extends Map.Entry<?, ?>> entries) {
    Object[] keys = entries.stream().map(Map.Entry::getKey).toArray();
    return new Page(height, null, null, keys, entries.stream().map(Map.Entry::getValue).toArray())
        .part(0, keys.length);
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

  PageNode child(int index) {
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

  /** Like {@link #find} for a leaf whose keys may be out of order. */
  @Nullable Object findIgnoringOrder(Comparator<Object> order, Object key) {
    for (int i = 0; i < keys.length; i++) {
      if (order.compare(keys[i], key) == 0) {
        return slots[i];
      }
    }
    return null;
  }

  boolean hasChangeableKey() {
    for (Object key : keys) {
      if (!Immutability.isCertain(key)) {
        return true;
      }
    }
    return false;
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
    // It makes the very comparisons that covers() will, so the two agree even about a changed key.
    int least = below ? 1 : 0;
    int low = 1;
    int high = keys.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (order.compare(key, keys[middle]) >= least) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low - 1;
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

  /** Returns the page without a key. If that was the low fence, the next key takes its place. */
  Page removing(int index) {
    Object low = index == 0 && lowFence != null ? keys[1] : lowFence;
    return new Page(height, low, highFence, remove(keys, index), remove(slots, index));
  }

  Page withKey(int index, Object key) {
    Object[] changed = keys.clone();
    changed[index] = key;
    return new Page(height, lowFence, highFence, changed, slots);
  }

  Page withHighFence(Object fence) {
    return new Page(height, lowFence, fence, keys, slots);
  }

  /** Returns one page for this one and the next on its level, which their parent has at a key. */
  Page joining(Object separator, Page next) {
    Object[] both = join(keys, next.keys);
    if (height > 0) {
      both[size()] = separator;
    }
    return new Page(height, lowFence, next.highFence, both, join(slots, next.slots));
  }

  /** Returns a page of some of the keys. Its parent is to have it at {@code key(from)}. */
  Page part(int from, int to) {
    Object[] someKeys = Arrays.copyOfRange(keys, from, to);
    Object[] someSlots = Arrays.copyOfRange(slots, from, to);
    if (height > 0) {
      someKeys[0] = LOWEST;
      return new Page(height, null, null, someKeys, someSlots);
    }
    return new Page(
        0,
        from == 0 ? lowFence : keys[from],
        to == size() ? highFence : keys[to],
        someKeys,
        someSlots);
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
