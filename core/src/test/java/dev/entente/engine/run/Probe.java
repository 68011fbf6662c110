package dev.entente.engine.run;

import dev.entente.engine.cell.Cell;
import dev.entente.engine.cell.Value;
import dev.entente.engine.kernel.Condition;
import dev.entente.engine.kernel.Handle;
import dev.entente.engine.kernel.Transaction;
import dev.entente.engine.serial.DirectProbe;
import java.lang.reflect.Field;
import java.util.concurrent.atomic.AtomicBoolean;

/** What tests of the {@code hybrid} mode need and the public API does not offer. */
public final class Probe {
  private Probe() {}

  /** Whether the calling body keeps every other commit out. */
  public static boolean holdsMonitor() {
    return DirectProbe.holdsLock();
  }

  /** Makes this thread try the body directly at its next call, whatever it did before. */
  public static void favour(Object body) {
    DirectProbe.favour(ThreadContexts.current().transaction, body);
  }

  /** Runs an action once, when the attempt's commit has locked its cells and checked its reads. */
  public static void duringValidation(Handle handle, Runnable action) {
    AtomicBoolean done = new AtomicBoolean();
    Transaction.of(handle)
        .view
        .relyOn(
            new Condition() {
              @Override
              public String reason() {
                return "never";
              }

              @Override
              protected Cell[] cells() {
                if (!done.getAndSet(true)) {
                  action.run();
                }
                return new Cell[0];
              }

              @Override
              public boolean holdsFor(Cell cell, Value content, Object partnerRef) {
                return true;
              }
            });
  }

  /** Does to the engine what the common pool does between two tasks. */
  public static void wipeThreadLocal() throws ReflectiveOperationException {
    Field field = ThreadContexts.class.getDeclaredField("CURRENT");
    field.setAccessible(true);
    ((ThreadLocal<?>) field.get(null)).remove();
  }

  /** Returns the object without which a collection makes this thread forget what it has learnt. */
  public static Object memory() {
    return ThreadContexts.current();
  }
}
