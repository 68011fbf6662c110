package dev.entente.engine.diagnostics;

import static java.util.Objects.requireNonNull;

import dev.entente.engine.variable.Part;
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

  /** Returns what a recording calls a cell or a part. An unnamed map's keys stay out of it. */
  static String describe(Object subject) {
    if (!(subject instanceof Part part)) {
      return nameOrIdentity(subject);
    }
    Object key = part.key();
    if (key == null) {
      return nameOrIdentity(part.whole()) + part.role();
    }
    String name = of(part.whole());
    return name == null
        ? "a key of " + Display.identity(part.whole())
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
