package dev.entente;

import static java.util.Objects.requireNonNull;

import dev.entente.engine.cell.Cell;
import dev.entente.engine.cell.Slots;
import dev.entente.engine.diagnostics.Names;
import dev.entente.engine.invariant.Invariant;
import dev.entente.engine.kernel.Blocks;
import dev.entente.engine.kernel.CellChange;
import dev.entente.engine.kernel.Transaction;
import dev.entente.engine.listener.Listener;
import dev.entente.engine.run.EntryPoint;
import dev.entente.engine.run.HandOffs;
import dev.entente.engine.run.Runner;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Puts listeners and invariants in force. */
final class Registrations {
  private Registrations() {}

  static <T extends @Nullable Object> Registration listen(
      Cell variable, Executor executor, BiConsumer<? super T, ? super T> beforeAndAfter) {
    requireNonNull(executor, "executor");
    requireNonNull(beforeAndAfter, "beforeAndAfter");
    Listener<CellChange> listener =
        new Listener<>(
            variable,
            executor,
            changes -> changes.get(0),
            change ->
                beforeAndAfter.accept(
                    Slots.<T>cast(change.before()), Slots.<T>cast(change.after())));
    Runner.outsideTransaction("onChange", listener::attach);
    return listener::close;
  }

  static Registration invariant(String name, TxnFunction<Boolean, RuntimeException> holds) {
    requireNonNull(name, "name");
    requireNonNull(holds, "holds");
    Invariant invariant =
        new Invariant(
            transaction -> holds.apply((Txn) Blocks.handle(transaction, Invokers.ofAction())),
            () -> new InvariantException("The invariant \"" + name + "\" does not hold"));
    Names.give(invariant, "invariant " + name);
    Runner.outsideTransaction("Stm.invariant", () -> establish(invariant));
    return () -> {
      invariant.stopChecking();
      if (!HandOffs.postpone(() -> withdraw(invariant))) {
        withdraw(invariant);
      }
    };
  }

  /** It may wait in its body, so it must not be an ordinary first attempt, which can be direct. */
  private static void establish(Invariant invariant) {
    TxnAction<RuntimeException> body = tx -> invariant.establish(Transaction.of(tx));
    Runner.runOutermost(
        EntryPoint.ATOMICALLY, Options.DEFAULT, body, Invokers.<RuntimeException>ofAction(), null);
  }

  private static void withdraw(Invariant invariant) {
    try {
      Stm.atomically(tx -> invariant.withdraw(Transaction.of(tx)));
    } catch (TxnInterruptedException e) {
      // The flag stays set. The invariant is no longer checked, and its marks only cost time.
    }
  }
}
