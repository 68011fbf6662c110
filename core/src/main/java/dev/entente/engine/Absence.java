package dev.entente.engine;

import org.jspecify.annotations.Nullable;

/** The condition that a key has no value. Each check looks the key up afresh. */
final class Absence extends Condition {
  private final Directory directory;
  private final Object key;
  private final int hash;

  Absence(Directory directory, Object key, int hash) {
    this.directory = directory;
    this.key = key;
    this.hash = hash;
  }

  String describe() {
    return Names.ofKey(directory.name(), key);
  }

  @Override
  Cell cell() {
    Entry entry = directory.find(key, hash);
    return entry == null ? Ghosts.of(hash) : entry;
  }

  @Override
  Entry anchor(Transaction transaction) {
    Entry entry = directory.findOrAdd(key, hash);
    Reclamation.schedule(transaction, directory, entry);
    return entry;
  }

  /** A dead cell fails too, so that a waiter that watches one runs again and gets another. */
  @Override
  boolean holdsFor(Value value, @Nullable Object partnerRef) {
    return value.ref == null;
  }
}
