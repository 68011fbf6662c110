package dev.entente.engine.overflow;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.AbstractQueuedSynchronizer;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/**
 * Runs the static initializers that a transaction may need, before the first one starts.
 *
 * <p>A class whose initializer runs out of stack or memory stays unusable until the JVM ends. Left
 * alone, many would first run at a rare event such as a conflict or a wait, which can come at any
 * depth, and even in the clean-up after such an error.
 */
public final class Preload {
  private Preload() {}

  /** Initializes these classes, those nested in them, and what the engine uses of the JDK. */
  public static void run(List<Class<?>> hosts) {
    for (Class<?> type : withNested(hosts)) {
      initialize(type);
    }
    for (Class<?> type : withNested(jdkHosts())) {
      initialize(type);
    }
    rehearse();
  }

  /**
   * Uses the parts of the JDK whose classes differ from release to release, and so cannot be named:
   * streams, the linker of lambdas that box, unbox or refer to an interface or an unexported class,
   * and a hash map's handling of equal hashes.
   */
  @SuppressWarnings({"ReturnValueIgnored", "ModifiedButNotUsed"})
  private static void rehearse() {
    Stream.of(0L, 1L).map(Long::signum).toList();
    Stream.of(List.of()).anyMatch(List::isEmpty);
    Preload.class.getModule().isExported(Preload.class.getPackageName());
    Set<Long> colliding = ConcurrentHashMap.newKeySet(64);
    for (long half = 0; half < 16; half++) {
      colliding.add((half << 32) | half);
    }
  }

  private static void initialize(Class<?> type) {
    try {
      Class.forName(type.getName(), /* initialize= */ true, type.getClassLoader());
    } catch (ClassNotFoundException e) {
      throw new LinkageError(type.getName(), e);
    }
  }

  public static List<Class<?>> withNested(List<Class<?>> hosts) {
    List<Class<?>> classes = new ArrayList<>();
    for (Class<?> host : hosts) {
      Collections.addAll(classes, host.getNestMembers());
    }
    return classes;
  }

  private static List<Class<?>> jdkHosts() {
    return List.of(
        AbstractQueuedSynchronizer.class,
        Duration.class,
        LockSupport.class,
        LongAdder.class.getSuperclass(),
        ThreadLocalRandom.class,
        TimeUnit.class);
  }
}
