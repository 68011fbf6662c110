package dev.entente.store.tools;

import dev.entente.store.StoreException;
import dev.entente.store.sqlite.Folder;
import dev.entente.store.sqlite.StoreBuilder;
import dev.entente.store.sqlite.StoreReader;

/** Copies one state of a store that may be open elsewhere, and reports its progress. */
public final class Backup {
  private Backup() {}

  public static void copy(Folder source, Folder target, Runnable eachRow) {
    if (!source.hasStore()) {
      throw new StoreException("There is no store in " + source.path());
    }
    requireNoStore(target);
    StoreBuilder.build(
        target,
        sink ->
            StoreReader.read(
                source,
                /* thorough= */ false,
                (collection, key, value) -> {
                  sink.accept(collection, key, value);
                  eachRow.run();
                }));
  }

  /** The builder checks this too, but only after it has taken the store's lock. */
  static void requireNoStore(Folder target) {
    if (target.hasStore()) {
      throw new StoreException(
          "There is a store in " + target.path() + " already. Choose a new folder.");
    }
  }
}
