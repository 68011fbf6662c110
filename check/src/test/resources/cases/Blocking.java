package cases;

import dev.entente.*;
import dev.entente.sync.*;
import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.locks.*;

class Blocking {
  ReentrantReadWriteLock locks;
  Lock lock;
  CountDownLatch latch;
  Semaphore permits;
  CompletableFuture<String> future;
  ExecutorService pool;
  TSemaphore transactional;

  void reported(Txn tx) throws Exception {
    Thread.sleep(1); // TxnBlocking
    TimeUnit.SECONDS.sleep(1); // TxnBlocking
    lock.lock(); // TxnBlocking
    locks.readLock().tryLock(); // TxnBlocking
    LockSupport.park(); // TxnBlocking
    latch.await(); // TxnBlocking
    latch.countDown(); // TxnBlocking
    permits.acquire(); // TxnBlocking
    future.join(); // TxnBlocking
    synchronized (this) { // TxnBlocking
      wait(); // TxnBlocking
    }
    new Thread(() -> System.out.println()).start(); // TxnThreadStart
    pool.submit(() -> System.out.println()); // TxnThreadStart
    CompletableFuture.runAsync(() -> lock.lock()); // TxnThreadStart
    new Timer().schedule(null, 1); // TxnThreadStart
  }

  synchronized void lockedMethod(Txn tx) {} // TxnBlocking

  void allowed(Txn tx) {
    transactional.acquire(tx);
    tx.retryFor(java.time.Duration.ofMillis(TimeUnit.SECONDS.toMillis(1)));
    tx.check(future.isDone() || latch.getCount() == 0);
    Thread.currentThread().getName();
    String.join(",", "a");
    Thread thread = new Thread(() -> lock.lock());
    tx.afterCommit(thread::start);
    tx.afterCommit(() -> pool.execute(latch::countDown));
  }

  synchronized void lockAroundATransaction() {
    synchronized (lock) {
      Stm.atomically(transactional::release);
    }
  }
}
