package dev.entente.engine.listener;

import dev.entente.engine.cell.Cell;
import dev.entente.engine.cell.Marks;
import dev.entente.engine.kernel.Barrier;
import dev.entente.engine.kernel.CellChange;
import dev.entente.engine.kernel.Observer;
import dev.entente.engine.kernel.Transaction;
import dev.entente.engine.support.Parking;
import dev.entente.engine.support.SpinWait;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Passes an event for each commit to a consumer, in commit order and one at a time.
 *
 * <p>A commit appends its event to a queue when it takes its place, and marks it when it is visible
 * or has been given up. Its thread then sees to it that one task is draining the queue.
 *
 * @param <E> the type of the events
 */
public final class Listener<E> extends Observer {
  /** A committer waits while more events than this have not been delivered. */
  static final int BACKLOG = 4096;

  /** How often a waiting committer offers the task again to an executor that has rejected it. */
  private static final long RETRY_NANOS = 100_000_000;

  /** Whether this thread is inside some listener. If so it must not wait for one. */
  private static final ThreadLocal<boolean[]> DELIVERING =
      ThreadLocal.withInitial(() -> new boolean[1]);

  private final Cell cell;
  private final Executor executor;
  private final Function<List<CellChange>, @Nullable E> translator;
  private final Consumer<? super E> consumer;
  private final Runnable task = this::drain;

  /** The last node to have been dealt with. Only the task writes it. */
  private volatile Node head = new Node(null);

  private final AtomicReference<Node> tail = new AtomicReference<>(head);
  private final AtomicInteger backlog = new AtomicInteger();
  private final AtomicBoolean draining = new AtomicBoolean();

  /** What committers sleep on while the backlog is over its bound. */
  private final AtomicReference<@Nullable CountDownLatch> room = new AtomicReference<>();

  private volatile boolean closed;

  private final class Node implements Report {
    @Nullable E event;
    volatile @Nullable Node next;
    volatile boolean resolved;

    /** What the commit must wait for before anyone acts on it. */
    List<Barrier> barriers = List.of();

    Node(@Nullable E event) {
      this.event = event;
    }

    @Override
    public boolean takePlace() {
      if (!closed) {
        backlog.incrementAndGet();
        tail.getAndSet(this).next = this;
      }
      return true;
    }

    @Override
    public void resolve(boolean committed) {
      if (!committed) {
        event = null;
      }
      resolved = true;
    }

    @Override
    public void await() {
      schedule();
      if (backlog.get() > BACKLOG && !DELIVERING.get()[0]) {
        awaitRoom();
      }
    }
  }

  /**
   * Makes a listener to a cell, or to a group.
   *
   * @param translator makes a commit's event, or returns null if it is to have none
   */
  public Listener(
      Cell cell,
      Executor executor,
      Function<List<CellChange>, @Nullable E> translator,
      Consumer<? super E> consumer) {
    this.cell = cell;
    this.executor = executor;
    this.translator = translator;
    this.consumer = consumer;
  }

  public void attach() {
    Marks.add(cell, this);
  }

  /** Attaches it with an event already queued, for {@link #schedule} to pass on. */
  public void attachAfter(E first) {
    Node node = new Node(first);
    node.resolve(/* committed= */ true);
    node.takePlace();
    attach();
  }

  /** Takes no more events. Those that are queued are still delivered. */
  public void close() {
    closed = true;
    Marks.remove(cell, this);
    makeRoom();
  }

  @Override
  protected @Nullable Report prepare(Transaction transaction, List<CellChange> changes) {
    E event = translator.apply(changes);
    if (event == null) {
      return null;
    }
    Node node = new Node(event);
    node.barriers = transaction.call().barriers();
    return node;
  }

  /** Starts the task, unless it is running or has nothing to do. It throws nothing. */
  public void schedule() {
    if (backlog.get() == 0 || draining.get() || !draining.compareAndSet(false, true)) {
      return;
    }
    try {
      executor.execute(task);
    } catch (Throwable rejection) {
      draining.set(false);
      if (executor instanceof ExecutorService service && service.isShutdown()) {
        close();
      }
      report(rejection);
    }
  }

  private void drain() {
    boolean[] delivering = DELIVERING.get();
    boolean outer = delivering[0];
    delivering[0] = true;
    try {
      do {
        try {
          for (Node node = head.next; node != null; node = head.next) {
            deliver(node);
          }
        } finally {
          draining.set(false);
        }
        // A committer that saw the task running has left its event to it.
      } while (head.next != null && draining.compareAndSet(false, true));
    } finally {
      delivering[0] = outer;
    }
  }

  private void deliver(Node node) {
    for (int tries = 0; !node.resolved; tries++) {
      SpinWait.forLock(tries); // Its commit has cells locked, and so is about to end.
    }
    E event = node.event;
    node.event = null;
    Node done = head;
    head = node;
    done.next = null; // Or one dead node in the old generation would keep all later ones alive.
    try {
      if (event != null) {
        node.barriers.forEach(Barrier::await);
        consumer.accept(event);
      }
    } catch (Throwable thrown) {
      report(thrown);
    }
    if (backlog.decrementAndGet() <= BACKLOG) {
      makeRoom();
    }
  }

  /** An interrupt ends the wait, and stays set: the commit stands, so there is nothing to throw. */
  private void awaitRoom() {
    while (!Thread.currentThread().isInterrupted()) {
      CountDownLatch latch =
          room.updateAndGet(present -> present != null ? present : new CountDownLatch(1));
      if (latch == null || closed || backlog.get() <= BACKLOG) {
        return;
      }
      Parking.await(latch, RETRY_NANOS);
      schedule();
    }
  }

  private void makeRoom() {
    CountDownLatch latch = room.get() == null ? null : room.getAndSet(null);
    if (latch != null) {
      latch.countDown();
    }
  }

  private static void report(Throwable thrown) {
    Thread thread = Thread.currentThread();
    try {
      thread.getUncaughtExceptionHandler().uncaughtException(thread, thrown);
    } catch (Throwable ignored) {
      // The JVM too ignores what a handler throws.
    }
  }
}
