package cases;

import dev.entente.*;
import dev.entente.collection.*;
import java.util.*;

class Values {
  TVar<List<String>> list;
  TVar<Bean> bean;
  TMap<String, List<String>> map;
  TQueue<Bean> queue;

  static class Bean {
    int size;

    void setSize(int size) {}

    void setLimit(Txn tx, int limit) {}
  }

  @Struct
  interface Account {
    List<String> history(Txn tx);

    void setHistory(Txn tx, List<String> history);
  }

  void reported(Txn tx, Account account) {
    list.get(tx).add("x"); // TxnValueMutation
    List<String> value = map.get(tx, "x");
    Collections.sort(value); // TxnValueMutation
    bean.get(tx).size++; // TxnValueMutation
    bean.get(tx).setSize(1); // TxnValueMutation
    account.history(tx).clear(); // TxnValueMutation
    map.forEach(tx, (key, names) -> names.clear()); // TxnValueMutation
    map.asMap().get("x").clear(); // TxnValueMutation
    list.update(tx, names -> {
      names.add("x"); // TxnValueMutation
      return names;
    });
    for (Bean each : queue.drain(tx)) {
      each.size = 0; // TxnValueMutation
    }
  }

  void allowed(Txn tx, Account account) {
    List<String> copy = new ArrayList<>(list.get(tx));
    copy.add("x");
    account.setHistory(tx, List.copyOf(copy));
    list.update(tx, names -> {
      names = new ArrayList<>(names);
      names.add("x");
      return names;
    });
    queue.drain(tx).clear();
    bean.get(tx).setLimit(tx, 1);
    new Bean().setSize(1);
  }
}
