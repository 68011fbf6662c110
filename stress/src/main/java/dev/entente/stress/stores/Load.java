package dev.entente.stress.stores;

import dev.entente.store.StoreException;
import dev.entente.stress.support.Threads;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Threads that make random calls until the store refuses them. */
final class Load {
  private static final int THREADS = 16;

  private final List<Future<?>> threads = new ArrayList<>();
  private final CompletableFuture<@Nullable Void> enough = new CompletableFuture<>();
  private volatile @Nullable StoreException refusal;

  Load(Calls calls, int commits, Random seeds) {
    AtomicInteger left = new AtomicInteger(commits);
    start(seeds, random -> calls.await(random.nextInt(Lanes.COUNT)));
    for (int i = 0; i < THREADS; i++) {
      start(
          seeds,
          random -> {
            int lane = random.nextInt(Lanes.COUNT);
            if (random.nextBoolean()) {
              calls.read(lane, random);
            } else {
              calls.write(lane, random);
              if (left.decrementAndGet() == 0) {
                enough.complete(null);
              }
            }
          });
    }
  }

  private void start(Random seeds, Consumer<Random> call) {
    Random random = new Random(seeds.nextLong());
    threads.add(
        Threads.start(
            () -> {
              try {
                while (true) {
                  call.accept(random);
                }
              } catch (StoreException e) {
                refusal = e;
                return e;
              } finally {
                enough.complete(null);
              }
            }));
  }

  /** Waits for the number of commits, or for a thread to end. Returns any refusal so far. */
  @Nullable StoreException awaitCommits() {
    Threads.await(enough, "The load");
    return refusal;
  }

  /** Waits for the threads, which a store that has closed or failed must let go. */
  void awaitEnd() {
    threads.forEach(thread -> Threads.await(thread, "A thread of the load"));
  }
}
