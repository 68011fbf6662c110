package cases;

import dev.entente.*;
import dev.entente.collection.*;
import java.util.*;
import java.util.stream.*;

class Peeking {
  TLong counter;
  TVar<String> variable;
  TMap<String, String> map;
  TStruct struct;
  TQueue<String> queue;

  void peek(Txn tx) {
    counter.peek(); // TxnPeek
    map.peek("x"); // TxnPeek
    struct.peekWord(0); // TxnPeek
    Stream.of(variable).map(TVar::peek); // TxnPeek
    queue.peek(tx);
    new ArrayDeque<String>().peek();
    Stream.of(1).peek(each -> {});
    tx.afterCommit(() -> counter.peek());
  }

  void outsideABody() {
    counter.peek();
    Stm.snapshot(tx -> counter.peek()); // TxnPeek
  }
}
