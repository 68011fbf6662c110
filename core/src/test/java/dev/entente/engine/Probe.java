package dev.entente.engine;

import java.lang.reflect.Field;
import java.util.concurrent.atomic.AtomicBoolean;

/** What tests of the {@code hybrid} mode need and the public API does not offer. */
public final class Probe {
  private Probe() {}

  /** Whether the calling body keeps every other commit out. */
  public static boolean holdsMonitor() {
    return Thread.holdsLock(GlobalLock.LOCK);
  }

  /** Makes this thread try the body directly at its next call, whatever it did before. */
  public static void favour(Object body) {
    DirectModePolicy policy = ThreadContexts.current().direct().policy;
    int advice = policy.advise(body);
    while (advice != DirectModePolicy.TRY_AND_TIME) {
      advice = policy.advise(body);
    }
  }

  /** Runs an action once, when the attempt's commit has locked its cells and checked its reads. */
  public static void duringValidation(Handle handle, Runnable action) {
    AtomicBoolean done = new AtomicBoolean();
    Transaction.of(handle)
        .view
        .relyOn(
            new Condition() {
              @Override
              Cell[] cells() {
                if (!done.getAndSet(true)) {
                  action.run();
                }
                return new Cell[0];
              }

              @Override
              boolean holdsFor(Cell cell, Value content, Object partnerRef) {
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
