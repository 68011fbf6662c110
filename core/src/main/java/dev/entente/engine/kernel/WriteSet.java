package dev.entente.engine.kernel;

/** A storage of an attempt's writes, and how it takes each step of a {@link Commit}. */
public interface WriteSet {
  /** Locks every written cell, unless anything is in the way. It does not wait. */
  boolean tryLockAll();

  /** Gives the commit its place in the order that its observers see, unless one declines. */
  default boolean takePlace() {
    return true;
  }

  /** Whether nothing that the attempt relies on has changed. Another's lock counts as a change. */
  boolean readsStand();

  /** Hands the histories the values that are about to be replaced, if this storage can. */
  boolean tryPreserve(History[] histories);

  /** Stores, unlocks and tells the marks. If an error cuts this short, it is called again. */
  void publish(long stamp);

  /** Undoes as much of {@link #tryLockAll} as was done. It too may be called again. */
  void giveBackAll();
}
