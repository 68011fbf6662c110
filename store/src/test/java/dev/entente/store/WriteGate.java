package dev.entente.store;

import dev.entente.store.storage.Edit;
import dev.entente.store.storage.Storage;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;

/** Lets a test hold up, fail or measure the writes of a real {@link Storage}. */
final class WriteGate {
  private volatile Hold next;
  private volatile Hold last;
  private final AtomicInteger writes = new AtomicInteger();
  private volatile List<Edit> lastEdits = List.of();

  enum Outcome {
    STORED,
    FAILED_BEFORE_STORING,
    FAILED_AFTER_STORING
  }

  /** One write that is held up. */
  static final class Hold {
    private final CompletableFuture<Void> reached = new CompletableFuture<>();
    private final CompletableFuture<Outcome> outcome = new CompletableFuture<>();

    void awaitReached() {
      Caller.until("a write begins", reached::isDone);
    }

    void release() {
      end(Outcome.STORED);
    }

    void end(Outcome how) {
      outcome.complete(how);
    }
  }

  /** Holds up the next write only. */
  Hold holdNext() {
    last = new Hold();
    next = last;
    return last;
  }

  void releaseAny() {
    if (last != null) {
      last.release();
    }
  }

  /** Returns how many writes have begun. */
  int writes() {
    return writes.get();
  }

  List<Edit> lastEdits() {
    return lastEdits;
  }

  Storage around(Storage real) {
    return new Storage() {
      @Override
      public void write(Collection<Edit> edits) {
        writes.incrementAndGet();
        lastEdits = List.copyOf(edits);
        Hold hold = next;
        next = null;
        Outcome outcome = Outcome.STORED;
        if (hold != null) {
          hold.reached.complete(null);
          outcome = hold.outcome.join();
        }
        if (outcome != Outcome.FAILED_BEFORE_STORING) {
          real.write(edits);
        }
        if (outcome != Outcome.STORED) {
          throw new StoreException("the disk is broken");
        }
      }

      @Override
      public void tidy() {
        real.tidy();
      }

      @Override
      public void backup(Path folder) {
        real.backup(folder);
      }

      @Override
      public long bytes() {
        return real.bytes();
      }

      @Override
      public String location() {
        return real.location();
      }

      @Override
      public void close() {
        real.close();
      }
    };
  }
}
