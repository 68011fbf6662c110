package dev.entente.benchmarks.sets;

import static dev.entente.benchmarks.sets.Invariants.require;

import dev.entente.TVar;
import dev.entente.Txn;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;

/**
 * A cuckoo hash table. Each key has one bucket in either half of the table. If both are full, a new
 * key evicts an old one to its other bucket, and if that goes on too long the table doubles.
 */
final class CuckooTable extends TransactionalSet {
  private static final int FIRST_BUCKETS = 4;
  private static final int MAX_EVICTIONS = 32;

  private final IntFunction<Buckets> layout;
  private final TVar<Buckets> table;

  CuckooTable(IntFunction<Buckets> layout) {
    this.layout = layout;
    table = TVar.of(layout.apply(FIRST_BUCKETS));
  }

  private static int lowerBucket(Buckets buckets, int key) {
    return Hashing.scramble(key) & (buckets.count() / 2 - 1);
  }

  private static int upperBucket(Buckets buckets, int key) {
    return buckets.count() / 2 + lowerBucket(buckets, ~key);
  }

  @Override
  boolean contains(Txn tx, int key) {
    Buckets buckets = table.get(tx);
    return buckets.contains(tx, lowerBucket(buckets, key), key)
        || buckets.contains(tx, upperBucket(buckets, key), key);
  }

  @Override
  boolean add(Txn tx, int key) {
    if (contains(tx, key)) {
      return false;
    }
    insert(tx, key);
    return true;
  }

  private void insert(Txn tx, int key) {
    Buckets buckets = table.get(tx);
    int bucket = lowerBucket(buckets, key);
    if (buckets.keys(tx, bucket).length == Buckets.CAPACITY) {
      bucket = upperBucket(buckets, key);
    }
    int homeless = key;
    for (int evictions = 0; evictions < MAX_EVICTIONS; evictions++) {
      int[] keys = buckets.keys(tx, bucket);
      if (keys.length < Buckets.CAPACITY) {
        buckets.setKeys(tx, bucket, appended(keys, 0, homeless));
        return;
      }
      buckets.setKeys(tx, bucket, appended(keys, 1, homeless));
      homeless = keys[0];
      int lower = lowerBucket(buckets, homeless);
      bucket = bucket == lower ? upperBucket(buckets, homeless) : lower;
    }
    grow(tx, buckets);
    insert(tx, homeless);
  }

  /** Returns the keys from an index on, and then one more. */
  private static int[] appended(int[] keys, int from, int key) {
    int[] result = Arrays.copyOfRange(keys, from, keys.length + 1);
    result[result.length - 1] = key;
    return result;
  }

  private void grow(Txn tx, Buckets old) {
    table.set(tx, layout.apply(2 * old.count()));
    for (int bucket = 0; bucket < old.count(); bucket++) {
      for (int key : old.keys(tx, bucket)) {
        insert(tx, key);
      }
    }
  }

  @Override
  boolean remove(Txn tx, int key) {
    Buckets buckets = table.get(tx);
    return removeFrom(tx, buckets, lowerBucket(buckets, key), key)
        || removeFrom(tx, buckets, upperBucket(buckets, key), key);
  }

  private static boolean removeFrom(Txn tx, Buckets buckets, int bucket, int key) {
    if (!buckets.contains(tx, bucket, key)) {
      return false;
    }
    int[] keys = buckets.keys(tx, bucket);
    int[] rest = Arrays.copyOf(keys, keys.length - 1);
    for (int i = 0; i < rest.length; i++) {
      if (rest[i] == key) {
        rest[i] = keys[rest.length];
      }
    }
    buckets.setKeys(tx, bucket, rest);
    return true;
  }

  @Override
  List<Integer> audit(Txn tx) {
    Buckets buckets = table.get(tx);
    Set<Integer> found = new HashSet<>();
    for (int bucket = 0; bucket < buckets.count(); bucket++) {
      int[] keys = buckets.keys(tx, bucket);
      require(keys.length <= Buckets.CAPACITY, "no bucket overflows");
      for (int key : keys) {
        require(
            bucket == lowerBucket(buckets, key) || bucket == upperBucket(buckets, key),
            "a key is in one of its two buckets");
        require(found.add(key), "no key is held twice");
      }
    }
    return List.copyOf(found);
  }
}
