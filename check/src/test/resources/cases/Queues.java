package cases;

import static dev.entente.Stm.*;

import dev.entente.*;
import dev.entente.collection.*;
import dev.entente.sync.*;
import java.time.Duration;
import java.util.*;
import java.util.concurrent.*;
import java.util.stream.*;

class Queues {
  TQueue<List<String>> queue;
  TBroadcast<String> news;
  TBroadcast.Subscription<String> subscription;
  TDeque<String> deque;
  List<Object> seen = new ArrayList<>();

  void closingAndRemovingAreTransactional(Txn tx) {
    queue.close(tx);
    news.close(tx);
    queue.remove(tx, List.of());
    deque.removeIf(tx, String::isEmpty);
    subscription.copy(tx).takeOrNull(tx);
  }

  void effects(Txn tx) {
    deque.removeIf(tx, item -> seen.add(item)); // TxnMutation
    queue.removeIf(tx, item -> item.remove("x")); // TxnValueMutation
    queue.takeOrNull(tx).clear(); // TxnValueMutation
  }

  void invariants() {
    invariant("takes", tx -> queue.takeOrNull(tx) == null); // TxnInvariant
    invariant("removes", tx -> deque.removeIf(tx, String::isEmpty)); // TxnInvariant
    invariant("closes", this::close); // TxnInvariant
    invariant("reads", tx -> !queue.isClosed(tx) || subscription.isClosed(tx));
  }

  private boolean close(Txn tx) {
    news.close(tx);
    return true;
  }
}
