package dev.entente.engine.support;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MutableCallSite;

/**
 * A flag that is set at most once, and that costs compiled code nothing to read: HotSpot folds it
 * away, and recompiles when it is set. For that, keep its {@link #reader} in a constant.
 */
public final class OneWaySwitch {
  /** More calls than it takes for the JDK to make all the classes that it will for a handle. */
  private static final int REHEARSALS = 200;

  private final MutableCallSite site =
      new MutableCallSite(MethodHandles.constant(boolean.class, false));

  /** Returns a handle for {@link #read}, which is ready to be used at the stack's limit. */
  public MethodHandle reader() {
    return rehearsed(site.dynamicInvoker());
  }

  public static boolean read(MethodHandle reader) {
    try {
      return (boolean) reader.invokeExact();
    } catch (Throwable overflow) {
      throw Throwables.<RuntimeException>rethrow(overflow);
    }
  }

  /** Sets the flag. Every thread that learns of this call afterwards finds it set. */
  public void set() {
    site.setTarget(rehearsed(MethodHandles.constant(boolean.class, true)));
    MutableCallSite.syncAll(new MutableCallSite[] {site});
  }

  private static MethodHandle rehearsed(MethodHandle reader) {
    for (int i = 0; i < REHEARSALS; i++) {
      read(reader);
    }
    return reader;
  }
}
