package dev.entente.engine.map;

import dev.entente.engine.variable.MemberCell;
import dev.entente.engine.variable.Part;
import java.lang.invoke.VarHandle;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The cell that is home to a key of an {@link Index}.
 *
 * <p>A cell can outlast the mapping that it was made for, and the application may then change that
 * key. So only a key that is {@linkplain Immutability certain not to change} gets a cell of its
 * own. The other keys of one hash have a {@link Shared} cell, which is found by the hash alone.
 *
 * <p>A cell's <em>content</em> is null if it has no mapping, the value if the only mapping's key is
 * the very object in {@link #key}, {@link Mappings} in any other case, and at last {@link #DEAD}.
 */
@SuppressWarnings("ReferenceEquality") // an equal key is another object, which may change
public class Entry extends MemberCell implements Part {
  /** The last content of a cell that is being unlinked. Its keys may get another cell. */
  static final Object DEAD = new Object();

  /** Stands for every key of a hash: it equals none, and as an array it counts as changeable. */
  static final Object ANY_KEY = new Object[0];

  /** The key that the cell was made for. */
  final Object key;

  /** A cell for every key of its hash that has no cell of its own. None gets one while it lives. */
  static final class Shared extends Entry {
    Shared(Directory directory, Object key, int hash) {
      super(directory, key, hash);
    }
  }

  Entry(Directory directory, Object key, int hash) {
    super(directory, hash);
    this.key = key;
  }

  final Directory directory() {
    return (Directory) group;
  }

  @Override
  public final Object whole() {
    return directory().map;
  }

  @Override
  public final String role() {
    return "";
  }

  @Override
  public final Object key() {
    return key;
  }

  /** Replaces the content of a cell that the caller has locked, or that nobody else can see. */
  final void setContent(@Nullable Object content) {
    value = content;
  }

  /** Runs a step that links this new cell. Unless that returns true, the cell is dead. */
  final boolean linkOrDie(BooleanSupplier step) {
    boolean linked = false;
    try {
      linked = step.getAsBoolean();
    } finally {
      if (!linked) {
        value = DEAD; // Not a call, in case the stack has run out.
      }
    }
    return linked;
  }

  final boolean isShared() {
    return this instanceof Shared;
  }

  /** Whether the key that the cell was made for equals this one. */
  final boolean wasMadeFor(Object wanted) {
    return key == wanted || wanted.equals(key);
  }

  /** Returns what a content of this cell has for a key that is at home here. */
  final @Nullable Object valueIn(@Nullable Object content, Object wanted) {
    if (content instanceof Mappings mappings) {
      return mappings.get(wanted);
    }
    return content == null || !isShared() || wasMadeFor(wanted) ? content : null;
  }

  /** Returns a content with one more key, which it must not have yet. */
  final Object adding(@Nullable Object content, Object newKey, Object newValue) {
    if (content instanceof Mappings mappings) {
      return mappings.adding(newKey, newValue);
    }
    if (content == null) {
      return newKey == key ? newValue : Mappings.of(newKey, newValue);
    }
    return Mappings.of(key, content).adding(newKey, newValue);
  }

  /** Returns a content with another value for a key that it has, or if that is null without it. */
  static @Nullable Object replacing(
      @Nullable Object content, Object oldKey, @Nullable Object newValue) {
    return content instanceof Mappings mappings ? mappings.replacing(oldKey, newValue) : newValue;
  }

  final void forEachIn(@Nullable Object content, BiConsumer<Object, Object> action) {
    if (content instanceof Mappings mappings) {
      mappings.forEach(action);
    } else if (content != null && content != DEAD) {
      action.accept(key, content);
    }
  }

  /**
   * Returns the content as it is, which is committed unless the cell is locked. A plain load will
   * do: {@link #DEAD} is final, and a caller acts on any other content only under the cell's word.
   */
  final @Nullable Object glance() {
    return value;
  }

  final boolean isDead() {
    if (value != DEAD) {
      return false;
    }
    // The caller may read the absence stamp next, and must see it as it was raised before the cell
    // died.
    VarHandle.acquireFence();
    return true;
  }
}
