package dev.entente.benchmarks.sets;

import dev.entente.TVar;
import dev.entente.Txn;
import java.util.Arrays;

/** Each bucket is a variable that holds an immutable array. */
final class TVarBuckets implements Buckets {
  private static final int[] EMPTY = {};

  private final TVar<int[]>[] buckets;

  @SuppressWarnings(
      "unchecked") // Java has no generic arrays, and a list would be a further object.
  TVarBuckets(int count) {
    buckets = (TVar<int[]>[]) new TVar<?>[count];
    Arrays.setAll(buckets, bucket -> TVar.of(EMPTY));
  }

  @Override
  public int count() {
    return buckets.length;
  }

  @Override
  public boolean contains(Txn tx, int bucket, int key) {
    for (int held : keys(tx, bucket)) {
      if (held == key) {
        return true;
      }
    }
    return false;
  }

  @Override
  public int[] keys(Txn tx, int bucket) {
    return buckets[bucket].get(tx);
  }

  @Override
  public void setKeys(Txn tx, int bucket, int[] keys) {
    buckets[bucket].set(tx, keys);
  }
}
