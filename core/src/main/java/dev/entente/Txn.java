package dev.entente;

import static java.util.Objects.requireNonNull;

import dev.entente.engine.kernel.Handle;
import dev.entente.engine.kernel.Transaction;
import dev.entente.engine.local.LastActions;
import dev.entente.engine.reuse.Reuse;
import dev.entente.engine.run.Control;
import dev.entente.engine.run.Nesting;
import dev.entente.engine.waiting.WaitBudget;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One attempt of a transaction. Pass it to the variables, and to methods that are to be part of the
 * transaction. Using it after the body has ended, or on another thread, throws {@link
 * IllegalStateException}.
 *
 * <p>An attempt that must wait or run again is unwound by an internal {@link Error}. A body that
 * catches it does no harm, but wastes its time: that attempt never commits.
 */
public final class Txn extends Handle {
  Txn(Transaction transaction) {
    super(transaction);
  }

  /**
   * Undoes the attempt, sleeps until something that it read has changed, and runs the body again.
   * Inside {@link #orElse} or {@link #firstOf}, it moves on to the next alternative instead.
   *
   * <p>The sleeping thread uses no processor. If the attempt has read nothing, the transaction ends
   * with {@link IllegalStateException} instead of sleeping for ever.
   *
   * @return never; the type lets a body say {@code return tx.retry()}
   */
  @SuppressWarnings({"TypeParameterUnusedInFormals", "DoNotCallSuggester"})
  public <T extends @Nullable Object> T retry() {
    throw Control.retry(Transaction.of(this));
  }

  /** {@linkplain #retry Retries} unless the condition holds. */
  public void check(boolean condition) {
    Transaction transaction = Transaction.of(this);
    if (!condition) {
      throw Control.retry(transaction);
    }
  }

  /**
   * {@linkplain #retry Retries}, unless this long has passed since the call first had to wait, and
   * then returns. The sleep ends in time for that, even if nothing changes.
   *
   * <p>The limits of several calls in one body overlap. After {@code retryFor} has waited out one
   * second, a later {@code retryFor} of three seconds waits two more.
   */
  public void retryFor(Duration limit) {
    long nanos = WaitBudget.nanos(requireNonNull(limit, "limit"));
    Transaction transaction = Transaction.of(this);
    if (!Control.hasWaited(transaction, nanos)) {
      throw Control.retry(transaction);
    }
  }

  /**
   * Runs {@code first}, or {@code second} if the first retries. If both do, the transaction waits
   * for a change to what either has read. An alternative that retries or throws is undone.
   */
  public <R extends @Nullable Object, X extends Exception> R orElse(
      TxnFunction<R, X> first, TxnFunction<R, X> second) throws X {
    return firstOf(List.of(requireNonNull(first, "first"), requireNonNull(second, "second")));
  }

  /** Like {@link #orElse} for alternatives that have no result. */
  public <X extends Exception> void orElseRun(TxnAction<X> first, TxnAction<X> second) throws X {
    Nesting.firstOf(
        this,
        List.of(requireNonNull(first, "first"), requireNonNull(second, "second")),
        Invokers.<X>ofAction());
  }

  /** Like {@link #orElse} for any number of alternatives, tried in order. With none, it retries. */
  public <R extends @Nullable Object, X extends Exception> R firstOf(
      List<? extends TxnFunction<R, X>> choices) throws X {
    return Nesting.firstOf(this, List.copyOf(choices), Invokers.<R, X>ofFunction());
  }

  /**
   * Runs a block, and remembers it in case this call of the transaction runs again. If the rerun
   * comes to a block with an equal key, and all that the block read still has the same value, the
   * block is not run: its result, writes and hooks are replayed.
   *
   * <p><b>The key must cover whatever the block captures</b>, such as a value that the body read
   * earlier. Only what the block reads through the transaction is checked. The same result object
   * is returned again, so do not mutate it.
   *
   * <p>Remembering costs time and memory for each access, so use this for blocks that compute much
   * more than they read. A block that retries or throws is undone and not remembered.
   */
  public <R extends @Nullable Object, X extends Exception> R reuse(
      Object key, TxnFunction<R, X> block) throws X {
    requireNonNull(key, "key");
    return Reuse.run(this, key, requireNonNull(block, "block"), Invokers.<R, X>ofFunction());
  }

  /**
   * Runs an action as the end of the outermost body, and not at all if the enclosing block is
   * undone. Actions run in order, those that they register included, and before any {@linkplain
   * Stm#invariant invariant} is checked. An action is part of the body: it may read, write, retry
   * and throw, and it runs again if the body does.
   */
  public void beforeCommit(TxnAction<RuntimeException> action) {
    requireNonNull(action, "action");
    LastActions.add(Transaction.of(this), handle -> action.run((Txn) handle));
  }

  /**
   * Runs an action once this attempt has committed, and not at all if the attempt or the enclosing
   * block is undone. Actions run in order, on this thread and outside the transaction, before the
   * outermost call returns. Those of different threads need not run in the order of their commits.
   *
   * <p>If one throws, the commit stands and the rest still run. The first exception then reaches
   * the caller, with the others suppressed.
   */
  public void afterCommit(Runnable action) {
    Control.addHook(Transaction.of(this), requireNonNull(action, "action"), /* onCommit= */ true);
  }

  /**
   * Runs an action if this attempt or the enclosing block is undone, whether by a conflict, a retry
   * or an exception. Actions run when the attempt ends, newest first, on this thread and outside
   * the transaction.
   *
   * <p>If one throws, the rest still run, and the call ends with that exception. If the body has
   * thrown, its exception goes first and suppresses the action's.
   */
  public void afterRollback(Runnable action) {
    Control.addHook(Transaction.of(this), requireNonNull(action, "action"), /* onCommit= */ false);
  }
}
