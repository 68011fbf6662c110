package dev.entente.support;

import static dev.entente.Stm.atomicallyWith;
import static dev.entente.Stm.irrevocably;
import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.TxnAction;
import dev.entente.TxnFunction;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;

/** A transaction on another thread that has stopped at a point of its choosing, as if for I/O. */
public final class Held implements AutoCloseable {
  /** Work that calls {@code stop} where it is to be held. */
  public interface Task {
    void run(Runnable stop) throws Exception;
  }

  private final AtomicInteger stops = new AtomicInteger();
  private final AtomicBoolean released = new AtomicBoolean();
  private final Worker worker;

  private Held(Task task) {
    worker = Worker.start(() -> task.run(this::stop));
  }

  /** Starts the task, and returns once it has stopped. */
  public static Held at(Task task) {
    Held held = new Held(task);
    Await.until("the task stops", () -> held.stops.get() > 0 || !held.worker.thread().isAlive());
    if (held.stops.get() == 0) {
      held.close();
    }
    return held;
  }

  /** Holds a transaction in its finalizer. */
  public static Held inFinalizer(TxnAction<RuntimeException> body) {
    return at(stop -> atomicallyWith(returningNull(body), result -> stop.run()));
  }

  /** Holds an irrevocable transaction at the end of its body. */
  public static Held irrevocablyAfter(TxnAction<RuntimeException> body) {
    return at(
        stop ->
            irrevocably(
                returningNull(
                    tx -> {
                      body.run(tx);
                      stop.run();
                    })));
  }

  /** Adapts a body to the entry points that want a result. */
  public static <X extends Exception> TxnFunction<Void, X> returningNull(TxnAction<X> body) {
    return tx -> {
      body.run(tx);
      return null;
    };
  }

  /** Runs {@code meanwhile}, and then lets the transaction end. */
  public void during(Runnable meanwhile) {
    try (this) {
      meanwhile.run();
    }
  }

  /** Starts a rival that must block, lets the transaction end, and joins the rival. */
  public void holdsOff(Worker.Task rival) {
    Worker blocked;
    try (this) {
      blocked = Worker.blockedIn(rival);
    }
    blocked.join();
  }

  /** Lets the transaction end, and fails unless it came to its stop exactly once. */
  @Override
  public void close() {
    released.set(true);
    worker.join();
    assertThat(stops).as("the times that the task came to its stop").hasValue(1);
  }

  private void stop() {
    stops.incrementAndGet();
    Await.until("the test lets the task go on", released::get);
  }
}
