package dev.entente.stress.faults;

import dev.entente.Stm;
import dev.entente.TLong;
import dev.entente.Txn;
import dev.entente.stress.support.Deadline;
import dev.entente.stress.support.Planted;
import dev.entente.stress.support.Rival;
import dev.entente.stress.support.Threads;
import dev.entente.stress.support.Violation;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Wakes the first waiter for an item, and then holds it up. The waiters behind it must get their
 * items meanwhile. On a small {@link ForkJoinPool}, no waiter may keep other tasks from running.
 */
public final class Waiters {
  private static final int POOL_SIZE = 2;
  private static final Duration PATIENCE = Threads.PATIENCE.dividedBy(4);

  /** What holds the first waiter up once it is awake. */
  private enum Obstacle {
    ANOTHERS_FINALIZER,
    ANOTHERS_IRREVOCABLE_BODY,
    OWN_FINALIZER,
    AFTER_COMMIT,
    AFTER_CONFLICT,
    AFTER_EXCEPTION
  }

  private record Case(Supply.Kind supply, Obstacle obstacle, boolean onPool) {}

  private final Case subject;
  private final Executor executor;
  private final Supply supply;
  private final TLong stocked = TLong.of(0);
  private final TLong held = TLong.of(0);
  private final List<Future<?>> tasks = new ArrayList<>();

  /** What the obstacle waits for. Its {@code join} lets a pool replace the blocked worker. */
  private final CompletableFuture<Boolean> cleared = new CompletableFuture<>();

  private Waiters(Case subject, Executor executor) {
    this.subject = subject;
    this.executor = executor;
    this.supply = subject.supply.create();
  }

  /** Goes through all cases at least once. Returns a summary, or throws a violation. */
  public static String run(long seed, Deadline deadline) {
    Random random = new Random(seed);
    List<ThreadFactory> kinds = Threads.everyKind();
    List<Case> cases = everyCase();
    long rounds = 0;
    do {
      Collections.shuffle(cases, random);
      for (Case subject : cases) {
        ThreadFactory threads = kinds.get(random.nextInt(kinds.size()));
        ForkJoinPool pool = new ForkJoinPool(POOL_SIZE);
        try {
          new Waiters(subject, subject.onPool ? pool : task -> threads.newThread(task).start())
              .round();
        } finally {
          pool.shutdown();
        }
        rounds++;
      }
    } while (!deadline.hasPassed());
    return "%,d waiters held up, in %d ways".formatted(rounds, cases.size());
  }

  private static List<Case> everyCase() {
    List<Case> cases = new ArrayList<>();
    for (Supply.Kind supply : Supply.Kind.values()) {
      for (Obstacle obstacle : Obstacle.values()) {
        cases.add(new Case(supply, obstacle, /* onPool= */ false));
        cases.add(new Case(supply, obstacle, /* onPool= */ true));
      }
    }
    return cases;
  }

  private void round() {
    Future<?> first = startAndLetBlock(this::waitFirst);
    List<Future<?>> behind = new ArrayList<>();
    for (int i = 0; i < POOL_SIZE; i++) {
      behind.add(startAndLetBlock(() -> Stm.atomically(supply.take()::accept)));
    }
    raiseObstacle();
    finish(startAndLetBlock(() -> Stm.atomically(this::stock)), "The supplier");
    behind.forEach(waiter -> finish(waiter, "A waiter behind one that is held up"));
    executor.execute(() -> cleared.complete(true));
    finish(first, "The first waiter");
    tasks.forEach(task -> finish(task, "A task"));
  }

  private void stock(Txn tx) {
    stocked.set(tx, 1);
    for (int i = 0; i < 1 + POOL_SIZE; i++) {
      supply.put().accept(tx);
    }
  }

  /** Lets another transaction hold a variable, and fills the pool with calls that wait for it. */
  private void raiseObstacle() {
    CompletableFuture<Boolean> raised = new CompletableFuture<>();
    Runnable block =
        () -> {
          raised.complete(true);
          cleared.join();
        };
    Runnable holder;
    Runnable queued;
    switch (subject.obstacle) {
      case ANOTHERS_FINALIZER -> {
        holder = () -> Stm.atomicallyWith(this::hold, result -> block.run());
        queued = () -> Stm.atomicallyGet(this::hold);
      }
      case ANOTHERS_IRREVOCABLE_BODY -> {
        holder =
            () ->
                Stm.irrevocably(
                    tx -> {
                      hold(tx);
                      block.run();
                      return true;
                    });
        queued = () -> Stm.irrevocably(this::hold);
      }
      default -> {
        return;
      }
    }
    tasks.add(startAndLetBlock(holder));
    finish(raised, "The obstacle");
    for (int i = 0; i < POOL_SIZE; i++) {
      tasks.add(startAndLetBlock(queued));
    }
  }

  private boolean hold(Txn tx) {
    held.set(tx, held.get(tx) + 1);
    return true;
  }

  private void waitFirst() {
    switch (subject.obstacle) {
      case ANOTHERS_FINALIZER, ANOTHERS_IRREVOCABLE_BODY ->
          Stm.atomically(
              tx -> {
                supply.take().accept(tx);
                held.add(tx, 1);
              });
      case OWN_FINALIZER -> Stm.atomicallyWith(this::awaitStock, result -> cleared.join());
      case AFTER_COMMIT ->
          Stm.atomically(
              tx -> {
                supply.take().accept(tx);
                tx.afterCommit(cleared::join);
              });
      case AFTER_CONFLICT -> loseOnce();
      case AFTER_EXCEPTION -> fail();
    }
  }

  /** Waits for an item but takes none, so that a finalizer does not hold the supply itself. */
  private boolean awaitStock(Txn tx) {
    if (stocked.get(tx) == 0) {
      supply.take().accept(tx);
    }
    return hold(tx);
  }

  private void loseOnce() {
    AtomicBoolean tried = new AtomicBoolean();
    Stm.atomically(
        tx -> {
          supply.take().accept(tx);
          if (!tried.getAndSet(true)) {
            tx.afterRollback(cleared::join);
            Rival.defeat(tx);
          }
        });
  }

  private void fail() {
    try {
      Stm.atomically(
          tx -> {
            supply.take().accept(tx);
            tx.afterRollback(cleared::join);
            throw new Planted();
          });
    } catch (Planted expected) {
      return;
    }
    throw new Violation("A body's exception did not reach the caller");
  }

  /** Returns once the work has blocked or ended, which puts the waiters in a known order. */
  private Future<?> startAndLetBlock(Runnable work) {
    CompletableFuture<Thread> started = new CompletableFuture<>();
    FutureTask<Boolean> task = new FutureTask<>(work, true);
    executor.execute(
        () -> {
          started.complete(Thread.currentThread());
          task.run();
        });
    Thread thread = finish(started, "A task that has yet to start");
    Deadline deadline = Deadline.after(PATIENCE);
    while (!task.isDone() && thread.getState() == Thread.State.RUNNABLE) {
      if (deadline.hasPassed()) {
        throw Threads.stuck("A task that neither ends nor sleeps in " + subject);
      }
      Threads.pause();
    }
    return task;
  }

  private <T> T finish(Future<T> task, String what) {
    return Threads.await(task, what + " in " + subject, PATIENCE);
  }
}
