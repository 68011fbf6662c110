package dev.entente.engine.run;

import static org.jetbrains.lincheck.datastructures.ManagedStrategyGuaranteeKt.forClasses;

import dev.entente.engine.cell.Word;
import dev.entente.engine.diagnostics.Counters;
import dev.entente.engine.diagnostics.FlightRecording;
import dev.entente.engine.kernel.ReadLog;
import dev.entente.engine.kernel.ThreadIdentity;
import dev.entente.engine.kernel.Transaction;
import dev.entente.engine.kernel.WriteLog;
import dev.entente.engine.support.Backoff;
import java.lang.ref.WeakReference;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;

/**
 * Makes the engine repeatable, as a model checker needs it to be.
 *
 * <p>A thread's context normally depends on its past and on the garbage collector. Here each run of
 * a scenario has new ones, with or without writer ids as the test chooses.
 */
public final class Repeatable {
  /** Lincheck numbers the opening part 0, the threads from 1, and then the closing part. */
  private static final int PARTS = 5;

  private static final ThreadLocal<WeakReference<ThreadContext>> CURRENT = currentContext();

  private final ThreadContext[] contexts = new ThreadContext[PARTS];
  private final boolean writerIds;

  public Repeatable(boolean writerIds) {
    this.writerIds = writerIds;
  }

  /** Returns options that switch threads only at accesses to what threads share. */
  public static ModelCheckingOptions options() {
    return new ModelCheckingOptions()
        .addGuarantee(
            forClasses(
                    Repeatable.class.getName(),
                    ThreadContexts.class.getName(),
                    Initializers.class.getName(),
                    ThreadIdentity.class.getName(),
                    Counters.class.getName(),
                    FlightRecording.class.getName(),
                    Backoff.class.getName(),
                    WriteLog.class.getName())
                .allMethods()
                .ignore())
        .addGuarantee(
            forClasses(ReadLog.class.getName()).methods("add", "size", "get", "clear").ignore())
        .addGuarantee(forClasses(Transaction.class.getName()).methods("accepts").ignore());
  }

  /** Gives the calling thread the context of this part of the scenario. */
  public void enter(int part) {
    if (contexts[part] == null) {
      contexts[part] = new ThreadContext(identity(part + 1), Integer.MAX_VALUE, null);
    }
    CURRENT.set(new WeakReference<>(contexts[part]));
  }

  private ThreadIdentity identity(int id) {
    try {
      Constructor<ThreadIdentity> constructor =
          ThreadIdentity.class.getDeclaredConstructor(int.class, long.class);
      constructor.setAccessible(true);
      return constructor.newInstance(writerIds ? id : 0, Word.lock(id));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("ThreadIdentity's constructor has changed", e);
    }
  }

  @SuppressWarnings("unchecked") // the field's declared type
  private static ThreadLocal<WeakReference<ThreadContext>> currentContext() {
    try {
      Field field = ThreadContexts.class.getDeclaredField("CURRENT");
      field.setAccessible(true);
      return (ThreadLocal<WeakReference<ThreadContext>>) field.get(null);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("ThreadContexts' thread-local has changed", e);
    }
  }
}
