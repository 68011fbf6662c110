package dev.entente.store.json;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import org.jspecify.annotations.Nullable;

/** Decides whether a value has come back equal. Arrays are compared by content, at any depth. */
final class Equality {
  private Equality() {}

  static boolean same(@Nullable Object value, @Nullable Object copy) {
    if (value == null || copy == null) {
      return value == null && copy == null;
    } else if (value instanceof Record && value.getClass() == copy.getClass()) {
      return sameRecord(value, copy);
    } else if (value instanceof List<?> a && copy instanceof List<?> b) {
      return sameElements(a, b);
    } else if (value instanceof Set<?> a && copy instanceof Set<?> b) {
      return a.equals(b)
          && (!(a instanceof SortedSet<?> x && b instanceof SortedSet<?> y)
              || Objects.equals(x.comparator(), y.comparator()));
    } else if (value instanceof Map<?, ?> a && copy instanceof Map<?, ?> b) {
      return sameEntries(a, b)
          && (!(a instanceof SortedMap<?, ?> x && b instanceof SortedMap<?, ?> y)
              || Objects.equals(x.comparator(), y.comparator()));
    } else if (value instanceof Optional<?> a && copy instanceof Optional<?> b) {
      return same(a.orElse(null), b.orElse(null));
    } else if (value.getClass() != copy.getClass() && copy.getClass().isInstance(value)) {
      return false; // a subclass has come back as its parent, whatever its equals says
    } else if (value instanceof Object[] a && copy instanceof Object[] b) {
      return sameElements(Arrays.asList(a), Arrays.asList(b));
    }
    return Objects.deepEquals(value, copy);
  }

  private static boolean sameRecord(Object value, Object copy) {
    Members members;
    try {
      members = Members.of(value.getClass());
    } catch (Refusal e) {
      return value.equals(copy); // a text codec needs no access to the components
    }
    if (members.ownEquals()) {
      return value.equals(copy);
    }
    for (int i = 0; i < members.fields().size(); i++) {
      if (!same(members.get(value, i), members.get(copy, i))) {
        return false;
      }
    }
    return true;
  }

  private static boolean sameElements(List<?> value, List<?> copy) {
    Iterator<?> copies = copy.iterator();
    for (Object element : value) {
      if (!copies.hasNext() || !same(element, copies.next())) {
        return false;
      }
    }
    return !copies.hasNext();
  }

  private static boolean sameEntries(Map<?, ?> value, Map<?, ?> copy) {
    for (Map.Entry<?, ?> entry : value.entrySet()) {
      if (!copy.containsKey(entry.getKey()) || !same(entry.getValue(), copy.get(entry.getKey()))) {
        return false;
      }
    }
    return value.size() == copy.size();
  }
}
