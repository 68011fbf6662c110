package dev.entente.store.storage;

/** Receives a store's rows, collection by collection. */
public interface RowSink {
  void accept(int collection, byte[] key, byte[] value);
}
