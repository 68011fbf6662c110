package dev.entente.store;

import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** A call on a thread of its own, which a test can watch. */
final class Caller<T> {
  private static final long PATIENCE_SECONDS = 30;

  final Thread thread;
  private final FutureTask<T> task;

  private Caller(Callable<T> call) {
    task = new FutureTask<>(call);
    thread = new Thread(task);
    thread.setDaemon(true);
    thread.start();
  }

  static <T> Caller<T> call(Callable<T> call) {
    return new Caller<>(call);
  }

  static Caller<Object> run(Runnable action) {
    return new Caller<>(Executors.callable(action));
  }

  static void until(String what, BooleanSupplier condition) {
    long start = System.nanoTime();
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() - start > TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS)) {
        throw new AssertionError("Gave up waiting until " + what);
      }
      LockSupport.parkNanos(100_000);
    }
  }

  /** Returns true once the call sleeps until a write is safe, or false once it has ended. */
  boolean waitsForWrite() {
    return sleepsIn(Journal.class.getName());
  }

  /** Returns true once the call sleeps after a retry, or false once it has ended. */
  boolean waitsForChange() {
    return sleepsIn("dev.entente.engine.waiting.Waiter");
  }

  private boolean sleepsIn(String className) {
    until("the call ends or sleeps in " + className, () -> task.isDone() || isAsleepIn(className));
    return !task.isDone();
  }

  private boolean isAsleepIn(String className) {
    StackTraceElement[] stack = thread.getStackTrace();
    return stack.length > 0
        && Set.of("park", "wait", "wait0").contains(stack[0].getMethodName())
        && Stream.of(stack).anyMatch(frame -> frame.getClassName().startsWith(className));
  }

  T result() {
    try {
      return task.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
    } catch (ExecutionException e) {
      throw new AssertionError("The call threw", e.getCause());
    } catch (InterruptedException | TimeoutException e) {
      throw new AssertionError("The call is at " + Arrays.toString(thread.getStackTrace()), e);
    }
  }

  /** Returns what the call threw, or null if it returned. */
  Throwable failure() {
    try {
      result();
      return null;
    } catch (AssertionError e) {
      if (!task.isDone()) {
        throw e;
      }
      return e.getCause();
    }
  }
}
