package dev.entente.benchmarks.maps;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/** The maps of the JDK. */
final class PlainStores {
  private PlainStores() {}

  static Store underOneLock() {
    Map<Object, Object> map = new HashMap<>();
    Lock lock = new ReentrantLock();
    return batch -> {
      lock.lock();
      try {
        return batch.run(map, PlainStores::perform);
      } finally {
        lock.unlock();
      }
    };
  }

  /** Each operation is atomic, but a batch is not: this does less than the other stores do. */
  static Store concurrent(ConcurrentMap<Object, Object> map) {
    return batch -> batch.run(map, PlainStores::perform);
  }

  private static boolean perform(Map<Object, Object> map, Operation operation, Object key) {
    return switch (operation) {
      case GET -> map.get(key) != null;
      case PUT -> map.put(key, key) != null;
      case REMOVE -> map.remove(key) != null;
    };
  }
}
