package cases;

import dev.entente.*;
import dev.entente.collection.*;
import java.util.*;
import java.util.concurrent.*;

class ViewsOfCollections {
  final TMap<String, String> map = TMap.create();
  final TSortedMap<String, String> sorted = TSortedMap.create();
  final Map<String, String> view = map.asMap();
  final BlockingQueue<String> queue;
  Map<String, String> sometimes = map.asMap();
  int count;

  ViewsOfCollections() {
    queue = TQueue.<String>unbounded().asQueue();
    sometimes = new HashMap<>();
  }

  Map<String, String> view() {
    return view;
  }

  void use(Txn tx, Map<String, String> unknown) throws InterruptedException {
    map.asMap().put("a", "b");
    view.put("a", "b");
    view().clear();
    this.view.keySet().remove("a");
    sorted.asMap().headMap("m").clear();
    queue.put(queue.take());
    queue.peek();
    queue.drainTo(new ArrayList<>());
    for (Map.Entry<String, String> entry : view.entrySet()) {
      entry.setValue("c");
    }
    sometimes.put("a", "b"); // TxnMutation
    unknown.put("a", "b"); // TxnMutation
  }

  void outsideABody() {
    Set<String> captured = TSet.<String>create().asSet();
    Stm.atomically(tx -> captured.add("x"));
    view.compute("a", (key, value) -> value + count++); // TxnMutation
    view.forEach((key, value) -> count++);
    new HashMap<String, String>().compute("a", (key, value) -> value + count++);
  }
}
