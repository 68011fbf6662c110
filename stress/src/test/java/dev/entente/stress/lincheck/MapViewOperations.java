package dev.entente.stress.lincheck;

import dev.entente.collection.TMap;
import dev.entente.collection.TSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jetbrains.lincheck.datastructures.IntGen;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Param;

/** Calls on a map and a set, with few keys so that cells are reclaimed all the time. */
public abstract class MapViewOperations {
  private static final String KEYS = "1:2";

  private final Map<Integer, Integer> map;
  private final Set<Integer> set;

  MapViewOperations(Map<Integer, Integer> map, Set<Integer> set) {
    this.map = map;
    this.set = set;
  }

  @Operation
  public Integer get(@Param(gen = IntGen.class, conf = KEYS) int key) {
    return map.get(key);
  }

  @Operation
  public Integer merge(@Param(gen = IntGen.class, conf = KEYS) int key) {
    return map.merge(key, 1, Integer::sum);
  }

  @Operation
  public Integer remove(@Param(gen = IntGen.class, conf = KEYS) int key) {
    return map.remove(key);
  }

  @Operation
  public int size() {
    return map.size();
  }

  @Operation
  public int sum() {
    return map.values().stream().mapToInt(Integer::intValue).sum();
  }

  @Operation
  public boolean add(@Param(gen = IntGen.class, conf = KEYS) int element) {
    return set.add(element);
  }

  @Operation
  public boolean retain(@Param(gen = IntGen.class, conf = KEYS) int element) {
    return set.retainAll(Set.of(element));
  }

  /** What is tested. */
  public static class Transactional extends MapViewOperations {
    public Transactional() {
      super(TMap.<Integer, Integer>create().asMap(), TSet.<Integer>create().asSet());
    }
  }

  /** What it is compared with. */
  public static class Plain extends MapViewOperations {
    public Plain() {
      super(new HashMap<>(), new HashSet<>());
    }
  }
}
