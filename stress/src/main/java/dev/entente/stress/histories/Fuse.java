package dev.entente.stress.histories;

import dev.entente.stress.support.Planted;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Throws from one of the callbacks that an operation makes on its own thread. */
final class Fuse {
  private static final ThreadLocal<@Nullable Fuse> LIT = new ThreadLocal<>();

  private final Exception fault;
  private int callbacksLeft;

  private Fuse(int callbacks, Exception fault) {
    this.callbacksLeft = callbacks;
    this.fault = fault;
  }

  /** Runs an operation, in which the callback that follows so many others throws the fault. */
  static long during(int callbacks, Exception fault, LongSupplier operation) {
    LIT.set(new Fuse(callbacks, fault));
    try {
      return operation.getAsLong();
    } finally {
      LIT.remove();
    }
  }

  /** Every callback calls this. */
  static void burn() {
    Fuse fuse = LIT.get();
    if (fuse != null && fuse.callbacksLeft-- == 0) {
      Planted.raise(fuse.fault);
    }
  }
}
