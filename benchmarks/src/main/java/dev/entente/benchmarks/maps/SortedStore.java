package dev.entente.benchmarks.maps;

import static dev.entente.Stm.atomicallyGet;

import dev.entente.Txn;
import dev.entente.collection.TSortedMap;

/** Entente's {@code TSortedMap}. */
final class SortedStore implements Store, Batch.Performer<Txn> {
  private final TSortedMap<Object, Object> map = TSortedMap.create(Keys::compare);

  @Override
  public int apply(Batch batch) {
    return atomicallyGet(tx -> batch.run(tx, this));
  }

  @Override
  public boolean perform(Txn tx, Operation operation, Object key) {
    return switch (operation) {
      case GET -> map.get(tx, key) != null;
      case PUT -> map.put(tx, key, key) != null;
      case REMOVE -> map.remove(tx, key) != null;
    };
  }
}
