package dev.entente.engine;

import static java.util.Objects.requireNonNull;

import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The names of variables and collections. They are kept apart, so that the unnamed pay nothing. */
public final class Names {
  private static final Map<Key, String> TABLE = new ConcurrentHashMap<>();
  private static final ReferenceQueue<Object> COLLECTED = new ReferenceQueue<>();

  private Names() {}

  /** Names an object for as long as it lives, and returns it. */
  public static <T> T give(T object, String name) {
    requireNonNull(name, "name");
    forgetCollected();
    TABLE.put(new Key(object, COLLECTED), name);
    return object;
  }

  /** Returns the object's name, if it has one. */
  public static @Nullable String of(Object object) {
    if (TABLE.isEmpty()) {
      return null;
    }
    forgetCollected();
    return TABLE.get(new Key(object, null));
  }

  /** Returns the description, after the object's name if it has one. */
  public static String label(Object object, String description) {
    String name = of(object);
    return name == null ? description : name + ": " + description;
  }

  /** Returns what a recording calls the cell. */
  static String describe(Cell cell) {
    if (cell instanceof Entry entry) {
      return ofKey(entry.directory.map, entry.key);
    }
    return cell instanceof Part part
        ? nameOrIdentity(part.whole()) + part.role()
        : nameOrIdentity(cell);
  }

  /** Returns what a recording calls a key. An unnamed map's keys stay out of recordings. */
  static String ofKey(Object map, Object key) {
    String name = of(map);
    return name == null
        ? "a key of " + Display.identity(map)
        : name + "[" + Display.plain(key) + "]";
  }

  private static String nameOrIdentity(Object object) {
    String name = of(object);
    return name != null ? name : Display.identity(object);
  }

  private static void forgetCollected() {
    for (Reference<?> key = COLLECTED.poll(); key != null; key = COLLECTED.poll()) {
      TABLE.remove(key);
    }
  }

  private static final class Key extends WeakReference<Object> {
    private final int hash;

    Key(Object object, @Nullable ReferenceQueue<Object> queue) {
      super(object, queue);
      hash = System.identityHashCode(object);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      Object object = get();
      return this == other || (object != null && other instanceof Key key && key.refersTo(object));
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }
}
