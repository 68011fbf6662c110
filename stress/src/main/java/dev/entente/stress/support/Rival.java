package dev.entente.stress.support;

import dev.entente.Stm;
import dev.entente.TLong;
import dev.entente.Txn;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Makes an attempt lose a conflict, on a variable that nothing else uses. */
public final class Rival {
  private static final ExecutorService THREADS = Executors.newCachedThreadPool(Threads::daemon);

  private Rival() {}

  /** The attempt may still commit, if it holds the rival back or the rival is slow. */
  public static void defeat(Txn tx) {
    TLong contested = TLong.of(0);
    contested.set(tx, contested.get(tx) + 1);
    Threads.awaitBriefly(THREADS.submit(() -> Stm.atomically(own -> contested.add(own, 1))));
  }
}
