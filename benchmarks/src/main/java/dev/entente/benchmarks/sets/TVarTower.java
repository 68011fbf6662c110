package dev.entente.benchmarks.sets;

import dev.entente.TVar;
import dev.entente.Txn;
import org.jspecify.annotations.Nullable;

/** A tower with a variable for each link. */
final class TVarTower implements Tower {
  private final int key;
  private final TVar<@Nullable Tower>[] links;

  @SuppressWarnings(
      "unchecked") // Java has no generic arrays, and a list would be a further object.
  TVarTower(int key, @Nullable Tower[] links) {
    this.key = key;
    this.links = (TVar<@Nullable Tower>[]) new TVar<?>[links.length];
    for (int level = 0; level < links.length; level++) {
      this.links[level] = TVar.of(links[level]);
    }
  }

  @Override
  public int key() {
    return key;
  }

  @Override
  public @Nullable Tower next(Txn tx, int level) {
    return links[level].get(tx);
  }

  @Override
  @SuppressWarnings("NullAway") // It does not see that the type argument is nullable.
  public void setNext(Txn tx, int level, @Nullable Tower next) {
    links[level].set(tx, next);
  }
}
