package dev.entente.engine;

import org.jspecify.annotations.Nullable;

/**
 * Transactions whose thread had no stack or memory left even to clean up after them. Whoever is
 * held up for long adopts them, as does their own thread when it next starts a transaction, and
 * finishes or undoes the commit.
 */
final class Orphans {
  /** Written in this class's monitor, by {@link Attempt} too. */
  static volatile @Nullable Transaction first;

  private Orphans() {}

  static void adopt() {
    if (first == null) {
      return;
    }
    synchronized (Orphans.class) {
      for (Transaction orphan = first; orphan != null; orphan = first) {
        orphan.settle();
        if (orphan.call != null) {
          orphan.call.release();
          orphan.call.end();
        }
        first = orphan.nextOrphan;
      }
    }
  }
}
