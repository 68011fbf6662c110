package dev.entente.stress.histories;

import dev.entente.Stm;
import dev.entente.Transactor;
import dev.entente.TxnFunction;
import dev.entente.stress.support.AsyncCalls;
import dev.entente.stress.support.Planted;
import dev.entente.stress.support.Rival;
import dev.entente.stress.support.Threads;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;

/** A way to start a transaction. */
enum Entry {
  ORDINARY,
  SMALL,
  SURVEY,
  TIMED,
  SNAPSHOT,
  IRREVOCABLE,
  FINALIZED,
  VETOED,
  ASYNC,
  /** Is asynchronous, and its caller tries to stop it. */
  STOPPED,
  /** Is asynchronous, on an executor that soon rejects it. */
  REJECTED,
  /** Has priority. */
  RANKED,
  /** Has priority, and may not wait. */
  IMPATIENT,
  /** Has priority, and its thread is interrupted. */
  INTERRUPTED;

  /** Enough lost conflicts to earn priority, with which any operation may have to wait. */
  private static final int LOSSES = 8;

  private static final Transactor UNWAITING = Stm.named("unwaiting").withTimeout(Duration.ZERO);
  private static final Transactor HURRIED =
      Stm.named("hurried").withTimeout(Duration.ofNanos(50_000));

  /** The engine predicts by the class of a body, so the first three each have a lambda. */
  void run(TxnFunction<Boolean, RuntimeException> body) {
    switch (this) {
      case ORDINARY -> Stm.atomicallyGet(body);
      case SMALL -> Stm.atomically(body::apply);
      case SURVEY -> Stm.atomicallyGet(tx -> body.apply(tx));
      case TIMED -> HURRIED.atomicallyGet(body);
      case SNAPSHOT -> Stm.snapshot(body);
      case IRREVOCABLE -> Stm.irrevocably(body);
      case FINALIZED -> Stm.atomicallyWith(body, result -> Threads.pause());
      case VETOED ->
          Stm.atomicallyWith(
              body,
              result -> {
                throw new Planted();
              });
      case ASYNC -> AsyncCalls.undisturbed(body);
      case STOPPED -> AsyncCalls.stopped(body);
      case REJECTED -> AsyncCalls.rejected(body);
      case RANKED -> Stm.atomicallyGet(afterLosses(body));
      case IMPATIENT -> UNWAITING.atomicallyGet(afterLosses(body));
      case INTERRUPTED -> runInterrupted(body);
    }
  }

  private static void runInterrupted(TxnFunction<Boolean, RuntimeException> body) {
    try {
      Stm.atomicallyGet(
          afterLosses(
              tx -> {
                Thread.currentThread().interrupt();
                return body.apply(tx);
              }));
    } finally {
      Thread.interrupted();
    }
  }

  private static TxnFunction<Boolean, RuntimeException> afterLosses(
      TxnFunction<Boolean, RuntimeException> body) {
    AtomicInteger runs = new AtomicInteger();
    return tx -> {
      if (runs.getAndIncrement() >= LOSSES) {
        return body.apply(tx);
      }
      Rival.defeat(tx);
      return false;
    };
  }
}
