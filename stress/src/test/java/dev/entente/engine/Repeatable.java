package dev.entente.engine;

import static org.jetbrains.lincheck.datastructures.ManagedStrategyGuaranteeKt.forClasses;

import java.lang.ref.WeakReference;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;

/**
 * Makes the engine repeatable, as a model checker needs it to be.
 *
 * <p>A thread's descriptor normally depends on its past and on the garbage collector. Here each run
 * of a scenario has new ones, with or without writer ids as the test chooses.
 */
public final class Repeatable {
  /** Lincheck numbers the opening part 0, the threads from 1, and then the closing part. */
  private static final int PARTS = 5;

  private static final ThreadLocal<WeakReference<Transaction>> CURRENT = currentDescriptor();

  private final Transaction[] descriptors = new Transaction[PARTS];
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

  /** Gives the calling thread the descriptor of this part of the scenario. */
  public void enter(int part) {
    if (descriptors[part] == null) {
      descriptors[part] = new Transaction(identity(part + 1), Integer.MAX_VALUE);
    }
    CURRENT.set(new WeakReference<>(descriptors[part]));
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
  private static ThreadLocal<WeakReference<Transaction>> currentDescriptor() {
    try {
      Field field = ThreadContexts.class.getDeclaredField("CURRENT");
      field.setAccessible(true);
      return (ThreadLocal<WeakReference<Transaction>>) field.get(null);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("ThreadContexts' thread-local has changed", e);
    }
  }
}
