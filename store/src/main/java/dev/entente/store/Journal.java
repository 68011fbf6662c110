package dev.entente.store;

import dev.entente.engine.kernel.WriteLog;
import dev.entente.engine.support.Parking;
import dev.entente.engine.support.SpinWait;
import dev.entente.store.storage.Edit;
import dev.entente.store.storage.Storage;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.locks.LockSupport;
import jdk.jfr.FlightRecorder;
import org.jspecify.annotations.Nullable;

/**
 * Takes commits from memory to the {@link Storage}, in their serial order and many to a sync.
 *
 * <p>A commit gets a <em>ticket</em> while its cells are locked, and is then visible in memory
 * before it is <em>safe</em>, which means stored and synced. Whoever needs a ticket to be safe
 * writes all the commits so far as one batch, unless another thread is writing one; it then sleeps,
 * until its ticket is safe or it is that thread's successor. So there is no thread to hand over to,
 * and the journal holds at most one commit for each waiting thread.
 */
final class Journal {
  private static final int SLOTS = 1 << 14;

  private static final long POLL_NANOS = 250_000_000;

  /** Loading an event's class would start Flight Recorder, and fails without its module. */
  private static final boolean RECORDS = ModuleLayer.boot().findModule("jdk.jfr").isPresent();

  private final Storage storage;

  /** Called when the journal has closed or failed. */
  private final Runnable onEnd;

  /** The last ticket to have written any cell of each hash. It tells a reader what to wait for. */
  private final AtomicLongArray lastWrites = new AtomicLongArray(SLOTS);

  /**
   * Threads to wake. Each one that wakes takes on some of the rest, so no core waits for another.
   */
  private final Queue<Thread> due = new ConcurrentLinkedQueue<>();

  // These are written in this object's monitor, inside which nothing waits.
  private List<Entry> unwritten = new ArrayList<>();
  private final List<Sleeper> sleepers = new ArrayList<>();
  private boolean writing;

  private volatile long lastTicket;
  private volatile long safeTicket;
  private volatile boolean closed;
  private volatile @Nullable Throwable failure;
  private long commits;
  private long batches;
  private long syncNanos;

  /** One try at a commit. */
  static final class Entry {
    private final List<Edit> edits;
    private volatile @Nullable Boolean committed;

    /** 0 until it has its place. */
    long ticket;

    Entry(List<Edit> edits) {
      this.edits = edits;
    }

    void resolve(boolean decision) {
      committed = decision;
    }

    private boolean awaitDecision() {
      for (int tries = 0; ; tries++) {
        Boolean decision = committed;
        if (decision != null) {
          return decision;
        }
        SpinWait.forLock(tries); // Its cells are locked, so it is about to end.
      }
    }
  }

  private static final class Sleeper {
    final Thread thread = Thread.currentThread();
    final long ticket;
    boolean woken;

    Sleeper(long ticket) {
      this.ticket = ticket;
    }
  }

  Journal(Storage storage, Runnable onEnd) {
    this.storage = storage;
    this.onEnd = onEnd;
  }

  void requireOpen() {
    if (failure != null) {
      throw new StoreException(describeFailure(), failure);
    }
    if (closed) {
      throw new StoreException("The store in " + storage.location() + " is closed");
    }
  }

  private String describeFailure() {
    return "The store in "
        + storage.location()
        + " could not write, and refuses all work until it is closed and opened again: "
        + failure;
  }

  /** Gives an entry the next ticket, unless the journal has ended. It does not wait. */
  synchronized boolean place(Entry entry, @Nullable WriteLog writes) {
    if (closed || failure != null) {
      return false;
    }
    long ticket = lastTicket + 1;
    unwritten.add(entry);
    entry.ticket = ticket;
    lastTicket = ticket;
    if (writes != null) {
      writes.forEachHash(hash -> lastWrites.setRelease(hash & (SLOTS - 1), ticket));
    }
    return true;
  }

  /** Stores edits that belong to no transaction. */
  void store(List<Edit> edits) {
    Entry entry = new Entry(edits);
    entry.resolve(true);
    if (!place(entry, null)) {
      requireOpen();
    }
    awaitSafe(entry.ticket, /* own= */ true);
  }

  long lastTicket() {
    return lastTicket;
  }

  /** Returns a ticket no earlier than that of the last commit to any cell with this hash. */
  long lastTicketFor(int hash) {
    return lastWrites.get(hash & (SLOTS - 1));
  }

  /**
   * Returns once the ticket is safe. An interrupt does not end the wait, and is kept for later.
   *
   * @param own whether the ticket is the caller's own commit, and not one that it has seen
   */
  void awaitSafe(long ticket, boolean own) {
    while (safeTicket < ticket) {
      if (failure != null) {
        throw own
            ? new OutcomeUnknownException(
                "The commit may or may not be stored. " + describeFailure(), failure)
            : new StoreException(describeFailure(), failure);
      }
      writeOrSleep(ticket);
    }
  }

  private void writeOrSleep(long ticket) {
    Sleeper sleeper = new Sleeper(ticket);
    List<Entry> fresh = new ArrayList<>();
    List<Entry> batch = null;
    synchronized (this) {
      if (safeTicket >= ticket || failure != null) {
        return;
      }
      if (writing) {
        sleepers.add(sleeper);
      } else {
        writing = true;
        batch = unwritten;
        unwritten = fresh;
      }
    }
    if (batch == null) {
      sleep(sleeper);
      return;
    }
    try {
      write(batch);
    } catch (Throwable e) {
      // A failed sync must not be tried again: the kernel may have dropped the data.
      failure = e;
    }
    synchronized (this) {
      writing = false;
    }
    wake();
    if (failure != null) {
      onEnd.run();
    }
  }

  /** A stack overflow can cost a wake-up, so it looks now and then. */
  private void sleep(Sleeper sleeper) {
    boolean interrupted = Thread.interrupted();
    try {
      Parking.park(this, POLL_NANOS);
    } finally {
      synchronized (this) {
        if (!sleeper.woken) {
          sleepers.remove(sleeper);
        }
      }
      wakeSome();
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private void write(List<Entry> batch) {
    Map<Edit, Edit> latest = new HashMap<>();
    int stored = 0;
    for (Entry entry : batch) {
      if (entry.awaitDecision()) {
        stored++;
        entry.edits.forEach(edit -> latest.put(edit, edit));
      }
    }
    long start = System.nanoTime();
    if (stored > 0) {
      SyncEvent event = RECORDS && FlightRecorder.isInitialized() ? SyncEvent.start() : null;
      storage.write(latest.values());
      if (event != null) {
        event.finish(storage, stored, latest.size());
      }
    }
    synchronized (this) {
      safeTicket += batch.size();
      commits += stored;
      batches += stored > 0 ? 1 : 0;
      syncNanos += stored > 0 ? System.nanoTime() - start : 0;
    }
    storage.tidy();
  }

  /** Wakes one successor first, so that the disk is busy while the others wake. */
  private void wake() {
    Sleeper successor = null;
    synchronized (this) {
      for (Sleeper sleeper : sleepers) {
        if (sleeper.ticket <= safeTicket || failure != null) {
          sleeper.woken = true;
          due.add(sleeper.thread);
        } else if (successor == null) {
          sleeper.woken = true;
          successor = sleeper;
        }
      }
      sleepers.removeIf(sleeper -> sleeper.woken);
    }
    if (successor != null) {
      LockSupport.unpark(successor.thread);
    }
    wakeSome();
  }

  private void wakeSome() {
    for (int i = 0; i < 2 && !due.isEmpty(); i++) {
      LockSupport.unpark(due.poll());
    }
  }

  synchronized StoreStats stats(long bytes) {
    return new StoreStats(commits, batches, syncNanos, bytes);
  }

  /** Takes no more commits, and returns once no thread will use the storage again. */
  void close() {
    synchronized (this) {
      closed = true;
    }
    onEnd.run();
    while (failure == null && safeTicket < lastTicket) {
      writeOrSleep(lastTicket);
    }
    for (int tries = 0; isWriting(); tries++) {
      SpinWait.forLock(tries);
    }
  }

  private synchronized boolean isWriting() {
    return writing;
  }
}
