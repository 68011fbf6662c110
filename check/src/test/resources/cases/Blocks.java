package cases;

import static dev.entente.Stm.*;

import dev.entente.*;
import dev.entente.collection.*;
import dev.entente.sync.*;
import java.time.Duration;
import java.util.*;
import java.util.concurrent.*;
import java.util.stream.*;

class Blocks {
  TLong counter;
  TVar<List<String>> names;
  TArray<List<String>> rows;
  TVar<Object> anything;
  TxnLocal<List<String>> pending;
  TxnLocal<Object> scratch;
  TxnLocal<ArrayList<String>> mutable; // TxnMutableType
  int runs;

  void mayRerun(Txn tx) throws InterruptedException {
    List<String> own = new ArrayList<>();
    tx.beforeCommit(last -> runs++); // TxnMutation
    tx.beforeCommit(last -> System.out.println()); // TxnIo
    tx.beforeCommit(last -> counter.peek()); // TxnPeek
    tx.beforeCommit(last -> own.add("x"));
    tx.beforeCommit(last -> counter.add(tx, 1));
    tx.beforeCommit(last -> last.afterCommit(() -> runs++));
    tx.orElseRun(first -> runs++, second -> own.add("x")); // TxnMutation
    tx.orElseRun(first -> counter.add(tx, 1), second -> Thread.sleep(0, 0)); // TxnBlocking
  }

  static class Mailer {
    final List<String> sent = new ArrayList<>();

    void send(String message) {
      sent.add(message);
    }
  }

  void onlyARehearsalShowsThis(Mailer mailer) {
    atomically(tx -> mailer.send("sold"));
  }

  void runsOnce() {
    irrevocably(
        tx -> {
          tx.beforeCommit(last -> runs++);
          tx.orElseRun(first -> runs++, second -> runs++);
          return null;
        });
  }

  void values(Txn tx) {
    names.getAndSet(tx, List.of()).clear(); // TxnValueMutation
    rows.getAndSet(tx, 0, List.of()).clear(); // TxnValueMutation
    pending.get(tx).add("x"); // TxnValueMutation
    anything.getAndSet(tx, tx); // TxnEscape
    scratch.set(tx, tx);
    pending.set(tx, List.of("x"));
  }
}
