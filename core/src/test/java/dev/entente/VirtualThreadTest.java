package dev.entente;

import static dev.entente.Stm.atomically;
import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.support.Await;
import java.util.List;
import java.util.concurrent.ThreadFactory;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;

@EnabledForJreRange(min = JRE.JAVA_21)
class VirtualThreadTest {
  private static final int THREADS = 100_000;

  /** There are at most 256 carriers, so the threads can all block only if none pins one. */
  @Test
  void aHundredThousandWaitersPinNoCarrierAndAllWake() throws Exception {
    TLong gate = TLong.of(0);
    TLong woken = TLong.of(0);
    List<Thread> threads =
        blockedIn(
            () ->
                atomically(
                    tx -> {
                      tx.check(gate.get(tx) > 0);
                      woken.add(tx, 1);
                    }));
    atomically(tx -> gate.set(tx, 1));
    for (Thread thread : threads) {
      thread.join();
    }
    assertThat(woken.peek()).isEqualTo(THREADS);
  }

  private static List<Thread> blockedIn(Runnable task) throws ReflectiveOperationException {
    ThreadFactory factory = virtualThreads();
    List<Thread> threads = Stream.generate(() -> factory.newThread(task)).limit(THREADS).toList();
    threads.forEach(Thread::start);
    threads.forEach(thread -> Await.until("a virtual thread parks", () -> Await.isParked(thread)));
    return threads;
  }

  /** Uses reflection, because the tests compile for Java 17. */
  private static ThreadFactory virtualThreads() throws ReflectiveOperationException {
    Object builder = Thread.class.getMethod("ofVirtual").invoke(null);
    return (ThreadFactory)
        Class.forName("java.lang.Thread$Builder").getMethod("factory").invoke(builder);
  }
}
