package dev.entente.engine.support;

import java.lang.ref.WeakReference;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** Remembers which executor each thread last ran one of the library's tasks for. */
public final class Workers {
  private static final ThreadLocal<@Nullable WeakReference<Executor>> SERVED = new ThreadLocal<>();

  private Workers() {}

  public static void noteServing(Executor executor) {
    if (!isServing(executor)) {
      SERVED.set(new WeakReference<>(executor));
    }
  }

  /** Whether this thread is known to be one that the executor runs tasks on. */
  public static boolean isServing(Executor executor) {
    WeakReference<Executor> served = SERVED.get();
    return served != null && served.refersTo(executor);
  }
}
