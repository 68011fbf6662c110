package dev.entente;

import static java.util.Objects.requireNonNull;

import dev.entente.engine.diagnostics.NamedStats;
import dev.entente.engine.diagnostics.Names;
import dev.entente.engine.run.Runner;
import java.time.Duration;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs transactions.
 *
 * <pre>{@code
 * TLong from = TLong.of(100), to = TLong.of(0);
 * atomically(tx -> {
 *   tx.check(from.get(tx) >= 30);   // waits until it holds
 *   from.add(tx, -30);
 *   to.add(tx, 30);
 * });
 * }</pre>
 *
 * <p>Transactions take effect as if one at a time, each at some instant during its call. Every
 * attempt sees one consistent state, even an attempt that will be run again. A body should change
 * nothing but transactional state, and the values kept in variables should be immutable.
 *
 * <p>Conflicts rerun a body at most 24 times, not counting those before its last {@linkplain
 * Txn#retry wait}; then it is certain to commit. Well before that, a transaction that keeps losing
 * holds back the commits that would abort it.
 *
 * <p><b>Memory consistency:</b> whatever a thread does before a commit <i>happens-before</i> what
 * follows any transaction or {@code peek} that sees that commit.
 */
public final class Stm {
  private static final Transactor UNNAMED = new Transactor(Options.DEFAULT);

  private Stm() {}

  /**
   * Runs a body as one transaction. If it throws, its writes are undone and the exception reaches
   * the caller unchanged.
   *
   * <p>Inside another transaction, the body joins it: it commits when the outer one does, and an
   * exception that leaves it undoes only its own writes and hooks. A class initializer does not
   * join the body that first touches its class: its transactions are its own.
   *
   * @throws TxnInterruptedException if the thread is interrupted while the transaction waits
   */
  public static <X extends Exception> void atomically(TxnAction<X> body) throws X {
    Runner.run(Options.DEFAULT, requireNonNull(body, "body"), Invokers.<X>ofAction());
  }

  /**
   * Runs a body as {@link #atomically} does, and returns the result of the attempt that commits.
   */
  public static <R extends @Nullable Object, X extends Exception> R atomicallyGet(
      TxnFunction<R, X> body) throws X {
    return Runner.run(Options.DEFAULT, requireNonNull(body, "body"), Invokers.<R, X>ofFunction());
  }

  /**
   * Runs a read-only body exactly once, on the state at the time of the call. It may take as long
   * as it likes and do I/O, and it holds up no writer. Until it ends, the first old value of each
   * location that others overwrite is kept in memory.
   *
   * @throws IllegalStateException if called inside a transaction, or if the body writes, or retries
   *     with no alternative left
   */
  public static <R extends @Nullable Object, X extends Exception> R snapshot(TxnFunction<R, X> body)
      throws X {
    return UNNAMED.snapshot(body);
  }

  /**
   * Runs a body exactly once, so that it may do I/O. An exception still undoes its writes.
   *
   * <p>Until it ends, nobody else can commit to what it has read; other transactions go on.
   * Irrevocable transactions run one at a time, so prefer {@link #atomicallyWith} where the I/O can
   * come last. A transaction that has reached the bound of 24 conflicts joins the same queue. An
   * interrupt or a timeout ends only the wait for its turn.
   *
   * @throws IllegalStateException if called inside a transaction, or if the body retries with no
   *     alternative left
   */
  public static <R extends @Nullable Object, X extends Exception> R irrevocably(
      TxnFunction<R, X> body) throws X {
    return UNNAMED.irrevocably(body);
  }

  /**
   * Runs a body as {@link #atomicallyGet} does, and passes its result to a finalizer. The finalizer
   * runs exactly once, when nothing can abort the transaction any more and before its writes are
   * visible. If it throws, the transaction has no effect.
   *
   * <p>While it runs, nobody can commit to what the body read or wrote. Others can still read the
   * old values, and unrelated transactions and finalizers go on.
   *
   * @throws IllegalStateException if called inside a transaction, or if the finalizer starts one
   */
  public static <R extends @Nullable Object, X extends Exception, Y extends Exception>
      R atomicallyWith(TxnFunction<R, X> body, Finalizer<? super R, Y> finalizer) throws X, Y {
    return UNNAMED.atomicallyWith(body, finalizer);
  }

  /**
   * Runs a body as {@link #atomicallyGet} does, but on an executor, and holds no thread while the
   * body waits in {@link Txn#retry}. The future gets the result, or whatever the call would have
   * thrown. If the executor rejects the work, at first or after a wait, the future gets that
   * exception.
   *
   * <p>The future's {@code cancel} returns true only if the transaction has had no effect and will
   * have none, so a cancelled {@code take} loses no item. The same goes for {@code complete} and
   * {@code completeExceptionally}, and so for {@code orTimeout}. Cancelling a future that depends
   * on this one does not cancel this one.
   *
   * @throws IllegalStateException if called inside a transaction
   */
  public static <R extends @Nullable Object> CompletableFuture<R> atomicallyAsync(
      Executor executor, TxnFunction<R, ?> body) {
    return UNNAMED.atomicallyAsync(executor, body);
  }

  /**
   * Registers a condition that no commit may make false. A transaction that would throws {@link
   * InvariantException} instead, and has no effect.
   *
   * <p>A transaction checks the condition only if it has written something that the condition read
   * when it was last evaluated. It does so as its last act, on its own final state, and what the
   * condition reads counts as that transaction's reads. The condition may read any transactional
   * state through its {@code Txn}, but may not write or wait. What it throws reaches the caller of
   * the transaction that checked it.
   *
   * @throws InvariantException if the condition is false now
   * @throws IllegalStateException if called inside a transaction
   */
  public static Registration invariant(String name, TxnFunction<Boolean, RuntimeException> holds) {
    return Registrations.invariant(name, holds);
  }

  /**
   * Returns the same entry points, for transactions that bear a name. It shows in {@link
   * #statsByName} and flight recordings. Use a constant, not a name made from data.
   */
  public static Transactor named(String name) {
    return new Transactor(Options.named(requireNonNull(name, "name")));
  }

  /**
   * Returns the same entry points, with a timeout and no name. See {@link Transactor#withTimeout}.
   */
  public static Transactor withTimeout(Duration limit) {
    return UNNAMED.withTimeout(limit);
  }

  /** Returns the counts for all transactions since the library was loaded. */
  public static StmStats stats() {
    return StmStats.total();
  }

  /**
   * Returns the counts for each transaction name, as an unmodifiable copy in order of name. Names
   * after the first 1,000 are counted together, as {@code "(other)"}.
   */
  public static Map<String, StmStats> statsByName() {
    Map<String, StmStats> stats = new TreeMap<>();
    NamedStats.all().forEach((name, profile) -> stats.put(name, StmStats.of(profile)));
    return Collections.unmodifiableMap(stats);
  }

  /**
   * Tells a listener, such as a metrics library, of each key of {@link #statsByName} once: of the
   * present ones now, and of a later one inside the call of {@link #named} that adds it. The
   * listener should be quick, throw nothing and start no transaction.
   */
  public static void addNameListener(Consumer<? super String> listener) {
    NamedStats.addListener(requireNonNull(listener, "listener"));
  }

  /** Undoes one {@link #addNameListener}. */
  public static void removeNameListener(Consumer<? super String> listener) {
    NamedStats.removeListener(requireNonNull(listener, "listener"));
  }

  /**
   * Names an instance of a {@link Struct} interface, as {@link TVar#named} does, and returns it.
   *
   * @throws IllegalArgumentException if it is anything else
   */
  public static <S> S nameStruct(S struct, String name) {
    if (!(requireNonNull(struct, "struct") instanceof GeneratedStruct)) {
      throw new IllegalArgumentException(
          struct.getClass().getName() + " is not a generated struct");
    }
    return Names.give(struct, name);
  }
}
