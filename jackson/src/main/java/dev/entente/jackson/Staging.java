package dev.entente.jackson;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DatabindException;

/**
 * The plain collections into which Jackson reads. If an item is an object id whose object comes
 * later in the document, Jackson adds the item then. These refuse it once they have been copied,
 * when it would be lost.
 */
final class Staging {
  private Staging() {}

  /** Marks the contents as copied into an object of the given class. */
  static void copied(Object contents, Class<?> target) {
    if (contents instanceof Items<?> items) {
      items.target = target;
    } else if (contents instanceof Mappings<?, ?> mappings) {
      mappings.target = target;
    }
  }

  static DatabindException forwardReference(Class<?> target) {
    return DatabindException.from(
        (JsonParser) null,
        "Cannot read a %s that holds an object id before its object is complete"
            .formatted(target.getSimpleName()));
  }

  @SuppressWarnings("serial") // never serialized
  static final class Items<E> extends ArrayList<E> {
    private @Nullable Class<?> target;

    @Override
    public boolean add(E item) {
      if (target != null) {
        throw forwardReference(target);
      }
      return super.add(item);
    }
  }

  @SuppressWarnings("serial") // never serialized
  static final class Mappings<K, V> extends LinkedHashMap<K, V> {
    private @Nullable Class<?> target;

    @Override
    public @Nullable V put(K key, V value) {
      if (target != null) {
        throw forwardReference(target);
      }
      return super.put(key, value);
    }
  }
}
