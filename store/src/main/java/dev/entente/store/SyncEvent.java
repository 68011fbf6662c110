package dev.entente.store;

import dev.entente.store.storage.Storage;
import jdk.jfr.Category;
import jdk.jfr.DataAmount;
import jdk.jfr.Description;
import jdk.jfr.Event;
import jdk.jfr.Label;
import jdk.jfr.Name;
import org.jspecify.annotations.Nullable;

/** The writing of one batch. Use it only once Flight Recorder has been started. */
@Name("dev.entente.StoreSync")
@Label("Store Sync")
@Category("Entente")
@Description("A store wrote and synced a batch of commits")
final class SyncEvent extends Event {
  @Label("Store")
  @Nullable String store;

  @Label("Commits")
  int commits;

  @Label("Rows")
  int rows;

  @Label("Size of the Store")
  @DataAmount
  long bytes;

  static SyncEvent start() {
    SyncEvent event = new SyncEvent();
    event.begin();
    return event;
  }

  void finish(Storage storage, int commitCount, int rowCount) {
    end();
    if (shouldCommit()) {
      store = storage.location();
      commits = commitCount;
      rows = rowCount;
      bytes = storage.bytes();
      commit();
    }
  }
}
