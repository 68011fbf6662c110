package dev.entente;

import static java.util.Objects.requireNonNull;

import dev.entente.engine.async.AsyncCall;
import dev.entente.engine.cell.Slots;
import dev.entente.engine.run.EntryPoint;
import dev.entente.engine.run.Runner;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * The entry points of {@link Stm}, with a name and perhaps a timeout. It is immutable, so keep one
 * in a constant and share it.
 *
 * <pre>{@code
 * static final Transactor WITHDRAW = Stm.named("withdraw").withTimeout(Duration.ofSeconds(5));
 * }</pre>
 */
public final class Transactor {
  private final Options options;

  Transactor(Options options) {
    this.options = options;
  }

  /**
   * Returns a transactor whose calls throw {@link TxnTimeoutException} instead of waiting on, once
   * this long has passed since they first had to wait: in a {@link Txn#retry}, or for another
   * transaction. A running body is never cut short, and a zero or negative limit means no waiting.
   *
   * <p>Inside another transaction, the limit covers the waits that the inner body causes, and no
   * others. Time that the outer body has waited for its own reasons does not count.
   */
  public Transactor withTimeout(Duration limit) {
    return new Transactor(options.withTimeout(requireNonNull(limit, "limit")));
  }

  /** Returns the counts for all transactions of this name. See {@link Stm#statsByName}. */
  public StmStats stats() {
    return options.stats();
  }

  /** See {@link Stm#atomically}. */
  public <X extends Exception> void atomically(TxnAction<X> body) throws X {
    Runner.run(options, requireNonNull(body, "body"), Invokers.<X>ofAction());
  }

  /** See {@link Stm#atomicallyGet}. */
  public <R extends @Nullable Object, X extends Exception> R atomicallyGet(TxnFunction<R, X> body)
      throws X {
    return Runner.run(options, requireNonNull(body, "body"), Invokers.<R, X>ofFunction());
  }

  /** See {@link Stm#atomicallyAsync}. */
  public <R extends @Nullable Object> CompletableFuture<R> atomicallyAsync(
      Executor executor, TxnFunction<R, ?> body) {
    return startAsync(requireNonNull(executor, "executor"), requireNonNull(body, "body"));
  }

  private <R extends @Nullable Object, X extends Exception> CompletableFuture<R> startAsync(
      Executor executor, TxnFunction<R, X> body) {
    return AsyncCall.start(options, executor, body, Invokers.<R, X>ofFunction());
  }

  /** See {@link Stm#snapshot}. */
  public <R extends @Nullable Object, X extends Exception> R snapshot(TxnFunction<R, X> body)
      throws X {
    return runOutermost(EntryPoint.SNAPSHOT, body, null);
  }

  /** See {@link Stm#irrevocably}. */
  public <R extends @Nullable Object, X extends Exception> R irrevocably(TxnFunction<R, X> body)
      throws X {
    return runOutermost(EntryPoint.IRREVOCABLY, body, null);
  }

  /** See {@link Stm#atomicallyWith}. */
  public <R extends @Nullable Object, X extends Exception, Y extends Exception> R atomicallyWith(
      TxnFunction<R, X> body, Finalizer<? super R, Y> finalizer) throws X, Y {
    requireNonNull(finalizer, "finalizer");
    return runOutermost(
        EntryPoint.ATOMICALLY_WITH, body, result -> finalizer.run(Slots.<R>cast(result)));
  }

  private <R extends @Nullable Object, X extends Exception> R runOutermost(
      EntryPoint entryPoint, TxnFunction<R, X> body, Runner.@Nullable Finalization finalizer)
      throws X {
    requireNonNull(body, "body");
    return Runner.runOutermost(entryPoint, options, body, Invokers.<R, X>ofFunction(), finalizer);
  }

  @Override
  public String toString() {
    return options.toString();
  }
}
