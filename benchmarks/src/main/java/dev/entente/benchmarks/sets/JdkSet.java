package dev.entente.benchmarks.sets;

import java.util.List;
import java.util.concurrent.ConcurrentMap;

/** The keys of one of the JDK's concurrent maps, which have no transactions. */
record JdkSet(ConcurrentMap<Integer, Boolean> map) implements IntSet {
  @Override
  public boolean contains(int key) {
    return map.containsKey(key);
  }

  @Override
  public boolean add(int key) {
    return map.putIfAbsent(key, true) == null;
  }

  @Override
  public boolean remove(int key) {
    return map.remove(key) != null;
  }

  @Override
  public List<Integer> audit() {
    return List.copyOf(map.keySet());
  }
}
