package dev.entente.engine.listener;

import dev.entente.engine.cell.Cell;
import dev.entente.engine.cell.Marks;
import dev.entente.engine.kernel.Barrier;
import dev.entente.engine.kernel.CellChange;
import dev.entente.engine.kernel.Observer;
import dev.entente.engine.kernel.Transaction;
import dev.entente.engine.run.HandOffs;
import dev.entente.engine.support.Fields;
import dev.entente.engine.support.Parking;
import dev.entente.engine.support.SpinWait;
import dev.entente.engine.support.Workers;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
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

  /**
   * A committer stops waiting for a task that the executor has not started after this many tries.
   */
  private static final int TRIES_FOR_A_START = 50;

  // The states of the task.
  private static final int IDLE = 0;
  private static final int QUEUED = 1;
  private static final int RUNNING = 2;

  // A volatile store costs a fence, and these two need none.
  private static final VarHandle NEXT =
      Fields.handle(MethodHandles.lookup(), Listener.Node.class, "next", Listener.Node.class);
  private static final VarHandle RESOLVED =
      Fields.handle(MethodHandles.lookup(), Listener.Node.class, "resolved", boolean.class);

  private final Cell cell;
  private final Executor executor;
  private final Function<List<CellChange>, @Nullable E> translator;
  private final Consumer<? super E> consumer;
  private final Runnable task = this::drain;

  /** The last node to have been dealt with. Only the running task uses it. */
  private Node head = new Node(null);

  private final AtomicReference<Node> tail = new AtomicReference<>(head);
  private final AtomicInteger backlog = new AtomicInteger();
  private final AtomicInteger state = new AtomicInteger(IDLE);

  /** What committers sleep on while the backlog is over its bound. */
  private final AtomicReference<@Nullable CountDownLatch> room = new AtomicReference<>();

  private volatile boolean closed;

  /** Whether the committers may be holding every thread that could start the task. */
  private volatile boolean starved;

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
      RESOLVED.setRelease(this, true);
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
    detach();
    HandOffs.add(this::schedule); // In case the executor has rejected them.
    HandOffs.runIfOutside();
  }

  private void detach() {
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
    if (backlog.get() == 0 || state.get() != IDLE || !state.compareAndSet(IDLE, QUEUED)) {
      return;
    }
    try {
      executor.execute(task);
    } catch (Throwable rejection) {
      state.compareAndSet(QUEUED, IDLE);
      if (executor instanceof ExecutorService service && service.isShutdown()) {
        detach();
      }
      report(rejection);
    }
  }

  private void drain() {
    // An executor may run a task on a thread that is in the middle of a transaction.
    if (HandOffs.postpone(task) || !state.compareAndSet(QUEUED, RUNNING)) {
      return;
    }
    Workers.noteServing(executor);
    if (starved) {
      starved = false;
    }
    boolean[] delivering = DELIVERING.get();
    boolean outer = delivering[0];
    delivering[0] = true;
    try {
      Node last;
      do {
        try {
          for (Node node = head.next; node != null; node = head.next) {
            deliver(node);
          }
          last = head;
        } finally {
          state.set(IDLE);
        }
        // A committer that saw the task running has left its event to it.
      } while (last.next != null && state.compareAndSet(IDLE, RUNNING));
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
    try {
      // Or one dead node in the old generation would keep all later ones alive.
      NEXT.setOpaque(done, null);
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
    for (int tries = 0; !Thread.currentThread().isInterrupted() && !starved; ) {
      CountDownLatch latch =
          room.updateAndGet(present -> present != null ? present : new CountDownLatch(1));
      if (latch == null || closed || backlog.get() <= BACKLOG) {
        return;
      }
      if (state.get() == QUEUED && Workers.isServing(executor)) {
        drain(); // The task could be queued behind this very thread.
        continue;
      }
      Parking.await(latch, RETRY_NANOS);
      tries = state.get() == QUEUED && latch.getCount() > 0 ? tries + 1 : 0;
      starved = starved || tries == TRIES_FOR_A_START;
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
