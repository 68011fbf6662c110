package dev.entente;

import static dev.entente.Stm.atomically;
import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.support.Await;
import dev.entente.support.ChildJvm;
import dev.entente.support.Garbage;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.api.io.TempDir;

@EnabledForJreRange(min = JRE.JAVA_21)
class VirtualThreadTest {
  private static final int THREADS = 100_000;

  /**
   * There are at most 256 carriers, so the threads can all block only if none pins one. A waiter's
   * size depends on how far the JIT has got with its frames, so they run in a JVM that waits for
   * it.
   */
  @Test
  void aHundredThousandWaitersPinNoCarrierCostUnderAKilobyteEachAndAllWake(@TempDir Path directory)
      throws Exception {
    String bytes =
        ChildJvm.run(
            directory,
            "-Xbatch",
            "-Dentente.mode=" + System.getProperty("entente.mode", "fine"),
            "-cp",
            System.getProperty("java.class.path"),
            VirtualThreadTest.class.getName());
    assertThat(Long.parseLong(bytes.strip())).isLessThan(1024);
  }

  /** Prints how many bytes more a waiter takes than a thread that is merely parked. */
  public static void main(String[] arguments) throws Exception {
    // Interpreted frames are larger than compiled ones, so the first round of each only warms up.
    bytesPerParkedThread();
    bytesPerWaiter();
    System.out.println(bytesPerWaiter() - bytesPerParkedThread());
  }

  private static long bytesPerParkedThread() throws Exception {
    AtomicBoolean released = new AtomicBoolean();
    return bytesPerBlockedThread(
        () -> {
          while (!released.get()) {
            LockSupport.park();
          }
        },
        threads -> {
          released.set(true);
          threads.forEach(LockSupport::unpark);
        });
  }

  private static long bytesPerWaiter() throws Exception {
    TLong gate = TLong.of(0);
    TLong woken = TLong.of(0);
    long bytes =
        bytesPerBlockedThread(
            () ->
                atomically(
                    tx -> {
                      tx.check(gate.get(tx) > 0);
                      woken.add(tx, 1);
                    }),
            threads -> atomically(tx -> gate.set(tx, 1)));
    assertThat(woken.peek()).isEqualTo(THREADS);
    return bytes;
  }

  private static long bytesPerBlockedThread(Runnable block, Consumer<List<Thread>> release)
      throws Exception {
    ThreadFactory factory = virtualThreads();
    long before = Garbage.liveBytes();
    List<Thread> threads = Stream.generate(() -> factory.newThread(block)).limit(THREADS).toList();
    threads.forEach(Thread::start);
    threads.forEach(thread -> Await.until("a virtual thread parks", () -> Await.isParked(thread)));
    long blocked = Garbage.liveBytes();
    release.accept(threads);
    for (Thread thread : threads) {
      thread.join();
    }
    return (blocked - before) / THREADS;
  }

  /** Uses reflection, because the tests compile for Java 17. */
  private static ThreadFactory virtualThreads() throws ReflectiveOperationException {
    Object builder = Thread.class.getMethod("ofVirtual").invoke(null);
    return (ThreadFactory)
        Class.forName("java.lang.Thread$Builder").getMethod("factory").invoke(builder);
  }
}
