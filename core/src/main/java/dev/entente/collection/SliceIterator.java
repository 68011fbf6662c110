package dev.entente.collection;

import static dev.entente.Stm.atomicallyGet;

import dev.entente.Txn;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;

/**
 * Goes over a {@link Slice} in batches, each fetched by one transaction.
 *
 * <p>Between batches it must keep its place, but any key may be removed, changed and inserted
 * again, above all one that it has returned. So it remembers several keys that follow the batch,
 * its <em>bookmarks</em>, and goes on from the first that still has the same neighbour.
 */
@SuppressWarnings("ReferenceEquality") // a changed key may have become equal to another
final class SliceIterator<K, V> implements Iterator<Map.Entry<K, V>> {
  private static final int BATCH = 32;
  private static final int BOOKMARKS = 8;

  private final Slice<K, V> slice;
  private Iterator<Map.Entry<K, V>> batch = Collections.emptyIterator();

  /** Empty before the first batch. */
  private List<K> bookmarks = List.of();

  private boolean lastBatch;

  SliceIterator(Slice<K, V> slice) {
    this.slice = slice;
  }

  @Override
  public boolean hasNext() {
    if (!batch.hasNext() && !lastBatch) {
      List<Map.Entry<K, V>> taken = atomicallyGet(this::fetch);
      boolean last = taken.size() < BATCH + BOOKMARKS;
      int end = last ? taken.size() : taken.size() - BOOKMARKS;
      bookmarks = taken.subList(end, taken.size()).stream().map(Map.Entry::getKey).toList();
      batch = taken.subList(0, end).iterator();
      lastBatch = last;
    }
    return batch.hasNext();
  }

  @Override
  public Map.Entry<K, V> next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    return batch.next();
  }

  private List<Map.Entry<K, V>> fetch(Txn tx) {
    if (bookmarks.isEmpty()) {
      return slice.take(tx, BATCH + BOOKMARKS);
    }
    List<Map.Entry<K, V>> present = new ArrayList<>();
    for (K key : bookmarks) {
      Map.Entry<K, V> entry = slice.tail(key, /* inclusive= */ true).first(tx);
      if (entry == null || entry.getKey() != key) {
        continue;
      }
      if (!present.isEmpty()) {
        List<Map.Entry<K, V>> run = takeFrom(tx, present.get(present.size() - 1).getKey());
        if (run.size() > 1 && run.get(1).getKey() == key) {
          present.addAll(run.subList(1, run.size()));
          return present;
        }
      }
      present.add(entry);
    }
    return takeFrom(tx, present.isEmpty() ? bookmarks.get(0) : present.get(0).getKey());
  }

  private List<Map.Entry<K, V>> takeFrom(Txn tx, K key) {
    return slice.tail(key, /* inclusive= */ true).take(tx, BATCH + BOOKMARKS);
  }
}
