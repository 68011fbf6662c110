package dev.entente.benchmarks.sets;

import static dev.entente.benchmarks.sets.Invariants.require;

import dev.entente.Txn;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** Pugh's skip list, in which a quarter of the towers on each level reach the next. */
@SuppressWarnings("ReferenceEquality") // Towers are told apart by identity.
final class SkipList extends TransactionalSet {
  /** Enough for a million keys. */
  private static final int LEVELS = 10;

  private final Tower.Layout layout;
  private final Tower head;

  SkipList(Tower.Layout layout) {
    this.layout = layout;
    head = layout.create(0, new Tower[LEVELS]);
  }

  @Override
  boolean contains(Txn tx, int key) {
    return search(tx, key, null) != null;
  }

  /**
   * Returns the key's tower, if any.
   *
   * @param predecessors if not null, receives the last tower before the key on each level
   */
  private @Nullable Tower search(Txn tx, int key, Tower @Nullable [] predecessors) {
    Tower tower = head;
    Tower next = null;
    for (int level = LEVELS - 1; level >= 0; level--) {
      next = tower.next(tx, level);
      while (next != null && next.key() < key) {
        tower = next;
        next = tower.next(tx, level);
      }
      if (predecessors != null) {
        predecessors[level] = tower;
      }
    }
    return next != null && next.key() == key ? next : null;
  }

  @Override
  boolean add(Txn tx, int key) {
    Tower[] predecessors = new Tower[LEVELS];
    if (search(tx, key, predecessors) != null) {
      return false;
    }
    @Nullable Tower[] links = new Tower[randomHeight()];
    for (int level = 0; level < links.length; level++) {
      links[level] = predecessors[level].next(tx, level);
    }
    Tower added = layout.create(key, links);
    for (int level = 0; level < links.length; level++) {
      predecessors[level].setNext(tx, level, added);
    }
    return true;
  }

  private static int randomHeight() {
    int zeros = Integer.numberOfTrailingZeros(ThreadLocalRandom.current().nextInt());
    return Math.min(LEVELS, 1 + zeros / 2);
  }

  @Override
  boolean remove(Txn tx, int key) {
    Tower[] predecessors = new Tower[LEVELS];
    Tower tower = search(tx, key, predecessors);
    if (tower == null) {
      return false;
    }
    for (int level = 0; level < LEVELS && predecessors[level].next(tx, level) == tower; level++) {
      predecessors[level].setNext(tx, level, tower.next(tx, level));
    }
    return true;
  }

  @Override
  List<Integer> audit(Txn tx) {
    List<Tower> above = List.of();
    for (int level = LEVELS - 1; level >= 0; level--) {
      List<Tower> towers = new ArrayList<>();
      for (Tower tower = head.next(tx, level); tower != null; tower = tower.next(tx, level)) {
        require(
            towers.isEmpty() || towers.get(towers.size() - 1).key() < tower.key(), "keys ascend");
        towers.add(tower);
      }
      require(new HashSet<>(towers).containsAll(above), "a level has the towers of the one above");
      above = towers;
    }
    return above.stream().map(Tower::key).toList();
  }
}
