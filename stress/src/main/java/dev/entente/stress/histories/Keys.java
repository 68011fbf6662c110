package dev.entente.stress.histories;

import dev.entente.TVar;
import dev.entente.Txn;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes a new {@link Key} for each operation on one map. The map owns a key from the commit that
 * inserts it to the one that removes it. If asked to, this class changes all the other keys.
 */
final class Keys {
  private static final Key NONE = new Key(-1, () -> {});

  private final int places;
  private final boolean changing;
  private final Runnable action;
  private final Queue<Key> offered = new ConcurrentLinkedQueue<>();

  /** The key that the map owns at each place. Bodies only write these, which adds no conflict. */
  private final List<TVar<Key>> owned;

  Keys(int places, boolean changing, Runnable action) {
    this.places = places;
    this.changing = changing;
    this.action = action;
    this.owned = Stream.generate(() -> TVar.of(NONE)).limit(places).toList();
  }

  /** Returns a key that never changes. */
  Key constant(int index) {
    return new Key(index, action);
  }

  /** Runs an operation that inserts nothing, and changes its key straight afterwards. */
  <T extends @Nullable Object> T lookUp(int index, Function<Key, T> operation) {
    Key key = new Key(index, action);
    T result = operation.apply(key);
    if (changing) {
      change(key);
    }
    return result;
  }

  /** Runs a {@code put}, which returns the old value. */
  @Nullable Long put(Txn tx, int index, Function<Key, @Nullable Long> put) {
    Key key = new Key(index, action);
    if (!changing) {
      return put.apply(key);
    }
    offered.add(key);
    Long old = put.apply(key);
    if (old == null) {
      owned.get(index).set(tx, key);
    }
    return old;
  }

  /** Runs a {@code remove}, which returns the old value. */
  @Nullable Long remove(Txn tx, int index, Function<Key, @Nullable Long> remove) {
    Long old = this.<@Nullable Long>lookUp(index, remove);
    if (changing && old != null) {
      owned.get(index).set(tx, NONE);
    }
    return old;
  }

  /**
   * Changes the keys that were removed, or that a {@code put} did not insert. No transaction may be
   * running, since it could still see a state in which the map owns them.
   */
  @SuppressWarnings("ReferenceEquality") // the map owns one of many equal keys
  void changeDisowned() {
    for (Iterator<Key> keys = offered.iterator(); keys.hasNext(); ) {
      Key key = keys.next();
      if (owned.get(key.index).peek() != key) {
        change(key);
        keys.remove();
      }
    }
  }

  private void change(Key key) {
    key.index = ThreadLocalRandom.current().nextInt(places);
  }
}
