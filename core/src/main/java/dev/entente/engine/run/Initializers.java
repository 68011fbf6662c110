package dev.entente.engine.run;

import dev.entente.engine.kernel.Transaction;
import dev.entente.engine.snapshot.Snapshot;
import java.util.Iterator;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Gives a class initializer transactions of its own, though a body is what first touched the class.
 * The JVM runs an initializer once, so its writes must outlast the body's rollback, and the body's
 * signal must not pass through it.
 *
 * <p>Only the stack shows an initializer, and looking takes microseconds. So a nested transaction
 * looks only the first few hundred times that its body runs inside the same outer body.
 */
public final class Initializers {
  private static final int LOOKS = 256;
  private static final int PROBES = 8;

  /** Set in a {@link ThreadContext#bodyId} once the attempt has made a collection. */
  static final int MADE_COLLECTION = Integer.MIN_VALUE;

  private static final StackWalker STACK =
      StackWalker.getInstance(StackWalker.Option.SHOW_HIDDEN_FRAMES);

  /**
   * For each pair of bodies a hash, whose low bits count the looks taken. A lost update or an
   * eviction only causes more looks.
   */
  private static final AtomicLongArray PAIRS = new AtomicLongArray(4096);

  private static final long COUNT_BITS = 2 * LOOKS - 1;

  private Initializers() {}

  /** An initializer often fills a collection that it has made, through a view that others use. */
  public static void noteNewCollection() {
    ThreadContext context = ThreadContexts.running();
    if (context != null) {
      context.bodyId |= MADE_COLLECTION;
    }
  }

  /**
   * Like {@link #isOnStack}, but assumes not for a body that has often run inside this attempt's.
   */
  static boolean isLikelyOnStack(ThreadContext outer, Object body) {
    long pair = ((long) outer.bodyId << 32) | System.identityHashCode(body.getClass());
    long hash = pair * 0x9e3779b97f4a7c15L;
    int start = (int) (hash >>> 52);
    long key = hash & ~COUNT_BITS;
    for (int probe = 0; ; probe++) {
      int step = probe < PROBES ? probe : ThreadLocalRandom.current().nextInt(PROBES);
      int index = (start + step) % PAIRS.length();
      long entry = PAIRS.getOpaque(index);
      if (entry == key + LOOKS) {
        return false;
      }
      boolean known = (entry & ~COUNT_BITS) == key;
      if (known || entry == 0 || probe == PROBES) {
        if (isOnStack()) {
          return true;
        }
        PAIRS.setOpaque(index, (known ? entry : key) + 1);
        return false;
      }
    }
  }

  /** Whether an initializer has started since the innermost attempt on this thread did. */
  static boolean isOnStack() {
    return STACK.walk(Initializers::hasInitializer);
  }

  private static boolean hasInitializer(Stream<StackWalker.StackFrame> frames) {
    for (Iterator<StackWalker.StackFrame> each = frames.iterator(); each.hasNext(); ) {
      StackWalker.StackFrame frame = each.next();
      if (frame.getClassName().equals(Attempt.class.getName())) {
        return false;
      }
      if (frame.getMethodName().equals("<clinit>")) {
        return true;
      }
    }
    return false;
  }

  /** Runs an initializer's call while the thread's present transaction stands still. */
  static <R extends @Nullable Object, X extends Exception> R runApart(
      ThreadContext context, Aside.Work<R, X> call) throws X {
    letGo(context.transaction);
    try {
      return Aside.run(context, call);
    } finally {
      Snapshot.renewIfUnread(context.transaction);
    }
  }

  /** Lets go of whatever the outer attempt can do without, though it may then have to run again. */
  private static void letGo(Transaction outer) {
    if (outer.call instanceof Invocation call) {
      call.beforeBlocking();
      if (outer.outcome == Transaction.RUNNING && !call.runsOnce()) {
        call.releaseClaim();
      }
    }
  }
}
