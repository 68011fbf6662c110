package dev.entente.engine.parts;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** Leads from a collection to its {@link Layout}, which must not show in the collection's API. */
public final class Layouts {
  private static final Map<Class<?>, Function<Object, Layout>> BY_CLASS = new ConcurrentHashMap<>();

  private Layouts() {}

  /** Called by a collection's static initializer. */
  public static <C> void register(Class<C> type, Function<C, Layout> layout) {
    BY_CLASS.put(type, collection -> layout.apply(type.cast(collection)));
  }

  public static Layout of(Object collection) {
    return requireNonNull(BY_CLASS.get(collection.getClass())).apply(collection);
  }
}
