package dev.entente.engine.overflow;

import org.jspecify.annotations.Nullable;

/**
 * Work whose thread had no stack or memory left even to clean up after it. Whoever is held up for
 * long adopts it, as does its own thread when it next starts a transaction.
 */
public abstract class Orphan {
  /**
   * The head of the list. A thread with no stack left cannot call a method, so it links itself in
   * by assigning this field and {@link #next}, inside this class's monitor.
   */
  @SuppressWarnings("NonFinalStaticField")
  public static volatile @Nullable Orphan first;

  public @Nullable Orphan next;

  protected Orphan() {}

  /** Finishes or undoes the work. If an error cuts this short, it is called again. */
  protected abstract void cleanUp();

  public static void adoptAll() {
    if (first == null) {
      return;
    }
    synchronized (Orphan.class) {
      for (Orphan orphan = first; orphan != null; orphan = first) {
        orphan.cleanUp();
        first = orphan.next;
      }
    }
  }
}
