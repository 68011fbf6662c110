package dev.entente.benchmarks.trie;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/** The only mutable part of a trie. It keeps its place while the levels around it are copied. */
final class Indirection<K, V> implements Child<K, V> {
  private static final VarHandle LEVEL = levelHandle();

  private volatile Level<K, V> level;

  Indirection(Level<K, V> level) {
    this.level = level;
  }

  Level<K, V> level() {
    return level;
  }

  boolean replace(Level<K, V> expected, Level<K, V> replacement) {
    return LEVEL.compareAndSet(this, expected, replacement);
  }

  private static VarHandle levelHandle() {
    try {
      return MethodHandles.lookup().findVarHandle(Indirection.class, "level", Level.class);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Indirection has no level", e);
    }
  }
}
