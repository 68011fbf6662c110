package dev.entente.benchmarks.durable;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyGet;

import dev.entente.collection.TMap;
import dev.entente.store.Store;
import java.nio.file.Path;

/** Accounts in a map of Entente's store. */
final class StoredAccounts implements Accounts {
  private final Store store;
  private final TMap<Integer, Long> balances;

  StoredAccounts(Path folder) {
    store = Store.open(folder);
    balances = store.map("balances", Integer.class, Long.class);
    atomically(
        tx -> {
          for (int id = 0; id < COUNT; id++) {
            balances.put(tx, id, 0L);
          }
        });
  }

  @Override
  public void transfer(int from, int to) {
    atomically(
        tx -> {
          balances.put(tx, from, balances.getOrDefault(tx, from, 0L) - 1);
          balances.put(tx, to, balances.getOrDefault(tx, to, 0L) + 1);
        });
  }

  @Override
  public long sum(int first, int count) {
    return atomicallyGet(
        tx -> {
          long total = 0;
          for (int id = first; id < first + count; id++) {
            total += balances.getOrDefault(tx, id, 0L);
          }
          return total;
        });
  }

  @Override
  public void close() {
    store.close();
  }
}
