package dev.entente.engine.support;

import java.util.Arrays;

/** Small sets held as immutable arrays, which a commit can read with one volatile load. */
public final class Identities {
  private Identities() {}

  public static <T> int indexOf(T[] set, T member) {
    for (int i = 0; i < set.length; i++) {
      if (set[i] == member) {
        return i;
      }
    }
    return -1;
  }

  public static <T> T[] with(T[] set, T member) {
    T[] more = Arrays.copyOf(set, set.length + 1);
    more[set.length] = member;
    return more;
  }

  public static <T> T[] without(T[] set, T member) {
    int index = indexOf(set, member);
    if (index < 0) {
      return set;
    }
    T[] fewer = Arrays.copyOf(set, set.length - 1);
    System.arraycopy(set, index + 1, fewer, index, fewer.length - index);
    return fewer;
  }
}
