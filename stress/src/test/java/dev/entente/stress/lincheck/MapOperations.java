package dev.entente.stress.lincheck;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyGet;
import static dev.entente.Stm.irrevocably;
import static dev.entente.Stm.snapshot;

import dev.entente.Txn;
import dev.entente.collection.TMap;
import dev.entente.engine.run.Repeatable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** Small transactions on two keys of a map, for Lincheck. Each takes the number of its thread. */
public class MapOperations {
  private static final int LEFT = 1;
  private static final int RIGHT = 2;

  private final Repeatable engine = new Repeatable(/* writerIds= */ true);
  private final TMap<Integer, Integer> map = TMap.create();

  /** Adds to the left key, and insists on reading its own write. */
  public int add(int thread) {
    engine.enter(thread);
    boolean[] lost = {false};
    int sum =
        atomicallyGet(
            tx -> {
              Integer written = map.merge(tx, LEFT, thread + 1, Integer::sum);
              lost[0] |= !Objects.equals(map.get(tx, LEFT), written);
              return written;
            });
    return lost[0] ? -1 : sum;
  }

  /** Claims the left key's cell, which must then stay linked. */
  public Integer addIrrevocably(int thread) {
    engine.enter(thread);
    return irrevocably(tx -> map.merge(tx, LEFT, thread + 1, Integer::sum));
  }

  public Integer remove(int thread) {
    engine.enter(thread);
    return atomicallyGet(tx -> map.remove(tx, LEFT));
  }

  /** Gives the left key a cell, and leaves that to be reclaimed. */
  public void touch(int thread) {
    engine.enter(thread);
    atomically(
        tx -> {
          if (map.put(tx, LEFT, 0) == null) {
            map.remove(tx, LEFT);
          }
        });
  }

  /**
   * Fills the table so far that a cell for the left key makes it grow, and one for the right not.
   */
  public void crowd(int thread) {
    engine.enter(thread);
    atomically(tx -> List.of(3, 4, 5, 6, LEFT + 8).forEach(key -> map.put(tx, key, 0)));
  }

  public void moveRight(int thread) {
    engine.enter(thread);
    atomically(tx -> map.compute(tx, RIGHT, (key, old) -> map.remove(tx, LEFT)));
  }

  public boolean claimLeft(int thread) {
    return claim(thread, LEFT, RIGHT);
  }

  public boolean claimRight(int thread) {
    return claim(thread, RIGHT, LEFT);
  }

  private boolean claim(int thread, int key, int other) {
    engine.enter(thread);
    return atomicallyGet(tx -> !map.containsKey(tx, other) && map.put(tx, key, thread) == null);
  }

  public String getBoth(int thread) {
    engine.enter(thread);
    return atomicallyGet(this::both);
  }

  public String snapshotBoth(int thread) {
    engine.enter(thread);
    return snapshot(this::both);
  }

  private String both(Txn tx) {
    return map.get(tx, RIGHT) + " " + map.get(tx, LEFT);
  }

  public Map<Integer, Integer> scan(int thread) {
    engine.enter(thread);
    return atomicallyGet(
        tx -> {
          Map<Integer, Integer> seen = new TreeMap<>();
          map.forEach(tx, seen::put);
          return seen;
        });
  }
}
