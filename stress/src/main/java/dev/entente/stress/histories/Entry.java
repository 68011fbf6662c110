package dev.entente.stress.histories;

import dev.entente.Stm;
import dev.entente.Transactor;
import dev.entente.TxnFunction;
import dev.entente.stress.support.Planted;
import dev.entente.stress.support.Threads;
import java.time.Duration;

/** A way to start a transaction. */
enum Entry {
  ORDINARY,
  SMALL,
  SURVEY,
  TIMED,
  SNAPSHOT,
  IRREVOCABLE,
  FINALIZED,
  VETOED;

  private static final Transactor HURRIED =
      Stm.named("hurried").withTimeout(Duration.ofNanos(50_000));

  /** The engine learns habits by the class of a body, so the first three each have a lambda. */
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
    }
  }
}
