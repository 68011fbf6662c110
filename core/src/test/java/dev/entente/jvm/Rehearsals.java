package dev.entente.jvm;

import dev.entente.Stm;
import dev.entente.TLong;
import dev.entente.TxnFunction;
import java.time.Duration;

/** Prints how often each kind of call runs its body, and what they come to. */
final class Rehearsals {
  private static final TLong TOTAL = TLong.of(0);
  private static int runs;

  private Rehearsals() {}

  public static void main(String[] arguments) {
    TxnFunction<Long, RuntimeException> add =
        tx -> {
          runs++;
          TOTAL.add(tx, 1);
          return 0L;
        };
    count("atomically", () -> Stm.atomicallyGet(add));
    count("nested", () -> Stm.atomically(tx -> Stm.atomicallyGet(add)));
    count("finalized", () -> Stm.atomicallyWith(add, result -> runs += 10));
    count("async", () -> Stm.atomicallyAsync(Runnable::run, add).join());
    count("irrevocably", () -> Stm.irrevocably(add));
    count("snapshot", () -> Stm.snapshot(tx -> runs++));
    count("throwing", () -> Stm.atomicallyAsync(Runnable::run, tx -> 1 / add.apply(tx)).isDone());
    TxnFunction<Long, RuntimeException> waitAndAdd =
        tx -> {
          tx.retryFor(Duration.ofMillis(1));
          return add.apply(tx);
        };
    count("waiting", () -> Stm.atomicallyGet(waitAndAdd));
    System.out.println("total " + TOTAL.peek() + ", conflicts " + Stm.stats().conflicts());
  }

  private static void count(String kind, Runnable call) {
    runs = 0;
    call.run();
    System.out.println(kind + " " + runs);
  }
}
