package dev.entente.engine;

import org.jspecify.annotations.Nullable;

/** The condition that a key has no value. Each check looks the key up afresh. */
final class Absence extends Condition {
  private final Directory directory;
  private final Object key;

  Absence(Directory directory, Object key) {
    this.directory = directory;
    this.key = key;
  }

  String describe() {
    return Names.ofKey(directory.name(), key);
  }

  @Override
  Cell cell() {
    Entry entry = directory.find(key);
    return entry == null || entry.glance() == Entry.DEAD ? Ghosts.of(key) : entry;
  }

  @Override
  Entry anchor(Transaction transaction) {
    Entry entry = directory.findOrAdd(key);
    Reclamation.schedule(transaction, directory, key, entry);
    return entry;
  }

  /** A dead cell fails too, so that a waiter that watches one runs again and gets another. */
  @Override
  boolean holdsFor(Value value, @Nullable Object partnerRef) {
    return value.ref == null;
  }
}
