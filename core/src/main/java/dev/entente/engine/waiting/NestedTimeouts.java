package dev.entente.engine.waiting;

import dev.entente.engine.kernel.Participant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * How long a call has waited because of each nested transaction that has a timeout of its own.
 *
 * <p>Those transactions start afresh in each attempt, so one is known by its body's class and by
 * how many of that class the attempt has started before it.
 */
public final class NestedTimeouts implements Participant {
  private final Map<Class<?>, List<Account>> accounts = new HashMap<>();
  private final Map<Class<?>, Integer> started = new HashMap<>();

  /** The class of each of those starts, in order. */
  private final List<Class<?>> starts = new ArrayList<>();

  /** The accounts of the transactions that have retried in this attempt, and so cause its wait. */
  private final List<Account> waiting = new ArrayList<>();

  private long attempt;

  /** The waiting of one nested transaction. */
  public static final class Account {
    private long spentNanos;
    private long limitNanos;

    /** The time up to which {@link #spentNanos} counts, if {@link #attempt} is the present one. */
    private long countedUntil;

    private long attempt = -1;
  }

  @Override
  public boolean outlastsAttempt() {
    return true;
  }

  @Override
  public int position() {
    return starts.size();
  }

  @Override
  public void undoTo(int position, boolean observed) {
    while (!observed && starts.size() > position) {
      started.merge(starts.remove(starts.size() - 1), -1, Integer::sum);
    }
  }

  @Override
  public void beginAttempt() {
    long now = System.nanoTime();
    attempt++;
    for (Account account : waiting) {
      account.spentNanos += now - account.countedUntil;
      account.countedUntil = now;
      account.attempt = attempt;
    }
    waiting.clear();
    started.clear();
    starts.clear();
  }

  /** Returns the account of a transaction that is starting. */
  public Account start(Class<?> body, long limitNanos) {
    starts.add(body);
    int occurrence = started.merge(body, 1, Integer::sum) - 1;
    List<Account> all = accounts.computeIfAbsent(body, type -> new ArrayList<>());
    while (all.size() <= occurrence) {
      all.add(new Account());
    }
    all.get(occurrence).limitNanos = limitNanos;
    return all.get(occurrence);
  }

  /** Charges the coming wait to a transaction that has retried, unless its time is used up. */
  public boolean tryWait(Account account) {
    if (account.spentNanos >= account.limitNanos) {
      return false;
    }
    if (account.attempt != attempt) {
      account.countedUntil = System.nanoTime();
    }
    waiting.add(account);
    return true;
  }

  public int waitingCount() {
    return waiting.size();
  }

  /** Spares the later transactions the charge, because an alternative to them has succeeded. */
  public void excuseFrom(int count) {
    waiting.subList(count, waiting.size()).clear();
  }

  /** Returns when the first of the waiting transactions runs out of time, after an origin. */
  long alarm(long originNanos) {
    long alarm = WaitBudget.FOREVER;
    for (Account account : waiting) {
      long due = account.countedUntil - originNanos + (account.limitNanos - account.spentNanos);
      boolean overflowed = due < 0 && account.countedUntil - originNanos > 0;
      alarm = overflowed ? alarm : Math.min(alarm, due);
    }
    return alarm;
  }
}
