package cases;

import static dev.entente.Stm.*;

import dev.entente.*;
import dev.entente.collection.*;
import dev.entente.sync.*;
import java.time.Duration;
import java.util.*;
import java.util.concurrent.*;
import java.util.stream.*;

class Asynchronous {
  Executor executor;
  TLong counter;
  TQueue<CompletableFuture<String>> requests;
  TPromise<String> promise;
  CompletableFuture<String> future;
  Transactor timed = withTimeout(Duration.ofSeconds(1));
  int runs;

  void bodies() {
    atomicallyAsync(executor, tx -> runs++); // TxnMutation
    timed.atomicallyAsync(executor, tx -> runs++); // TxnMutation
    atomicallyAsync(executor, tx -> tx); // TxnEscape
    atomicallyAsync(executor, tx -> Stream.of(counter).map(each -> each.get(tx))); // TxnEscape
    atomicallyAsync(executor, counter::get).thenAccept(value -> runs++).join();
    atomicallyAsync(task -> runs++, counter::get).cancel(false);
  }

  void timeouts(Duration limit) {
    withTimeout(limit).atomically(tx -> runs++); // TxnMutation
    withTimeout(limit).atomicallyGet(tx -> tx); // TxnEscape
    withTimeout(limit).irrevocably(tx -> runs++);
    withTimeout(limit).atomicallyWith(counter::get, value -> runs++);
    atomically(tx -> withTimeout(limit).atomically(inner -> counter.add(inner, 1)));
  }

  void starting(Txn tx) {
    atomicallyAsync(executor, counter::get); // TxnNesting
    timed.atomicallyAsync(executor, counter::get); // TxnNesting
    tx.afterCommit(() -> atomicallyAsync(executor, counter::get));
  }

  void futures(Txn tx) {
    future.join(); // TxnBlocking
    future.complete("x"); // TxnMutation
    future.completeExceptionally(new Exception()); // TxnMutation
    future.cancel(false); // TxnMutation
    future.orTimeout(1, TimeUnit.SECONDS); // TxnMutation
    future.completeOnTimeout("x", 1, TimeUnit.SECONDS); // TxnMutation
    future.obtrudeValue("x"); // TxnMutation
    requests.take(tx).complete("x"); // TxnValueMutation
    CompletableFuture<String> request = requests.take(tx);
    tx.afterCommit(() -> request.complete("x"));
    new CompletableFuture<String>().complete("x");
    promise.complete(tx, "x");
  }
}
