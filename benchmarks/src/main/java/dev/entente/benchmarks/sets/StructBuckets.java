package dev.entente.benchmarks.sets;

import dev.entente.Struct;
import dev.entente.Txn;
import java.util.Arrays;

/** Each bucket is a struct that holds its keys inline, two to a word. */
final class StructBuckets implements Buckets {
  private final Bucket[] buckets;

  /** Four places, of which the first {@code size} hold keys. */
  @Struct
  interface Bucket {
    int size(Txn tx);

    void setSize(Txn tx, int size);

    long front(Txn tx);

    void setFront(Txn tx, long pair);

    long back(Txn tx);

    void setBack(Txn tx, long pair);
  }

  StructBuckets(int count) {
    buckets = new Bucket[count];
    Arrays.setAll(buckets, bucket -> StructBuckets_BucketStruct.of(0, 0, 0));
  }

  @Override
  public int count() {
    return buckets.length;
  }

  @Override
  public boolean contains(Txn tx, int bucket, int key) {
    Bucket struct = buckets[bucket];
    int places = matches(struct.front(tx), key) | (matches(struct.back(tx), key) << 2);
    return places != 0 && Integer.numberOfTrailingZeros(places) < struct.size(tx);
  }

  /** Returns a bit for each half of the pair that equals the key. */
  private static int matches(long pair, int key) {
    return (first(pair) == key ? 1 : 0) | (second(pair) == key ? 2 : 0);
  }

  @Override
  public int[] keys(Txn tx, int bucket) {
    Bucket struct = buckets[bucket];
    long front = struct.front(tx);
    long back = struct.back(tx);
    int[] places = {first(front), second(front), first(back), second(back)};
    return Arrays.copyOf(places, struct.size(tx));
  }

  @Override
  public void setKeys(Txn tx, int bucket, int[] keys) {
    Bucket struct = buckets[bucket];
    int[] places = Arrays.copyOf(keys, CAPACITY);
    struct.setSize(tx, keys.length);
    struct.setFront(tx, pair(places[0], places[1]));
    struct.setBack(tx, pair(places[2], places[3]));
  }

  private static long pair(int first, int second) {
    return Integer.toUnsignedLong(first) | ((long) second << Integer.SIZE);
  }

  private static int first(long pair) {
    return (int) pair;
  }

  private static int second(long pair) {
    return (int) (pair >>> Integer.SIZE);
  }
}
