package dev.entente.engine;

import java.util.Iterator;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.Predicate;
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

  /** Set in a {@link Transaction#bodyId} once the attempt has made a collection. */
  static final int MADE_COLLECTION = Integer.MIN_VALUE;

  private static final StackWalker STACK = StackWalker.getInstance();

  /**
   * For each pair of bodies a hash, whose low bits count the looks taken. A lost update or an
   * eviction only causes more looks.
   */
  private static final AtomicLongArray PAIRS = new AtomicLongArray(4096);

  private static final long COUNT_BITS = 2 * LOOKS - 1;

  /** The transactions that this thread has set aside for initializers, if any. */
  private static final ThreadLocal<@Nullable Aside> ASIDE = new ThreadLocal<>();

  private record Aside(Transaction transaction, @Nullable Aside below) {}

  /** Thrown instead of a wait for a transaction that has been set aside for the waiter. */
  static final class Deadlock extends IllegalStateException {
    private static final long serialVersionUID = 1;

    final transient Call call;

    Deadlock(Call call) {
      super(
          "A class initializer started a transaction that needs what the transaction that first"
              + " touched the class is holding, so it would wait for ever. Touch the class before"
              + " that transaction, or seed its collections with of or copyOf.");
      this.call = call;
    }
  }

  private Initializers() {}

  /** An initializer often fills a collection that it has made, through a view that others use. */
  public static void noteNewCollection() {
    Transaction transaction = ThreadContexts.running();
    if (transaction != null) {
      transaction.bodyId |= MADE_COLLECTION;
    }
  }

  /** Is {@link #isOnStack}, but assumes not for a body that has often run inside this attempt's. */
  static boolean isLikelyOnStack(Transaction outer, Object body) {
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

  /** Runs a call while the thread's present transaction stands still. */
  static <B, R extends @Nullable Object, X extends Exception> R runApart(
      Transaction outer, Call call, B body, Invoker<B, R, X> invoker) throws X {
    makeWay(outer);
    Aside below = ASIDE.get();
    Thread user = outer.suspend();
    // Should the stack run out before the outer transaction is current again, it must not commit.
    int outcome = outer.outcome;
    outer.outcome = Transaction.FAILED;
    try {
      ASIDE.set(new Aside(outer, below));
      ThreadContexts.install(ThreadContexts.first(), /* busy= */ false);
      return Runner.runCall(call, body, invoker);
    } finally {
      outer.user = user;
      ASIDE.set(below);
      ThreadContexts.install(outer, /* busy= */ false);
      outer.outcome = outcome;
    }
  }

  /** Lets go of whatever the outer attempt can do without, though it may then have to run again. */
  private static void makeWay(Transaction outer) {
    if (outer.mode == Transaction.DIRECT) {
      outer.direct().abandon();
    }
    Call call = outer.call;
    if (call != null) {
      call.passOnTurn();
      if (call.contention != null && outer.user != null && !call.kind.runsOnce) {
        call.contention.release();
      }
    }
  }

  static boolean isApart() {
    return ASIDE.get() != null;
  }

  static boolean hasTurnBelow() {
    return anyBelow(
        outer ->
            outer.call != null && outer.call.contention != null && outer.call.contention.hasTurn());
  }

  static void requireNotOwnedBelow(Cell cell, Call call) {
    if (anyBelow(outer -> outer.commit.owns(cell))) {
      throw new Deadlock(call);
    }
  }

  private static boolean anyBelow(Predicate<Transaction> test) {
    for (Aside aside = ASIDE.get(); aside != null; aside = aside.below) {
      if (test.test(aside.transaction)) {
        return true;
      }
    }
    return false;
  }
}
