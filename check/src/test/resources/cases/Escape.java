package cases;

import dev.entente.*;
import java.util.*;
import java.util.concurrent.*;
import java.util.stream.*;

class Escape {
  Txn kept;
  Runnable action;
  Object anything;
  List<Txn> all;
  List<TLong> counters;
  TLong counter;
  TVar<Object> variable;
  ExecutorService pool;

  record Reader(Txn tx) {}

  static class Summary {
    Summary(Txn tx) {}
  }

  static class Wrapper {
    final Txn tx;

    Wrapper(Txn tx) {
      this.tx = tx;
    }
  }

  void stores(Txn tx) {
    kept = tx; // TxnEscape TxnMutation
    all.add(tx); // TxnEscape TxnMutation
    action = () -> counter.get(tx); // TxnEscape TxnMutation
    variable.set(tx, tx); // TxnEscape
    variable.set(tx, new Reader(tx)); // TxnEscape
    variable.set(tx, new Wrapper(tx)); // TxnEscape
    tx.afterCommit(() -> counter.get(tx)); // TxnEscape
    tx.afterRollback(tx::retry); // TxnEscape
  }

  void returns() {
    Stm.atomicallyGet(tx -> tx); // TxnEscape
    Stm.snapshot(tx -> {
      return List.of(tx); // TxnEscape
    });
    Stm.irrevocably(tx -> kept = tx); // TxnEscape TxnEscape
    Stm.atomicallyGet(tx -> new Summary(tx));
    Stm.atomicallyGet(tx -> counter.get(tx));
    Stm.atomicallyGet(tx -> counters.stream().map(each -> each.get(tx)).toList());
  }

  void threads(Txn tx) {
    new Thread(() -> counter.get(tx)); // TxnEscape
    Runnable task = () -> counter.get(tx);
    pool.execute(task); // TxnEscape TxnThreadStart
    counters.parallelStream().mapToLong(each -> each.get(tx)).sum(); // TxnEscape
    counters.stream().map(each -> each.get(tx)).parallel().count(); // TxnEscape
    counters.parallelStream().collect(Collectors.groupingBy(each -> each.get(tx))); // TxnEscape
    Stream<TLong> parallel = counters.parallelStream();
    parallel.forEach(each -> each.add(tx, 1)); // TxnEscape
    Arrays.parallelSetAll(new long[1], i -> counter.get(tx)); // TxnEscape
  }

  void allowed(Txn tx) {
    Txn alias = tx;
    new Reader(alias);
    Txn[] local = new Txn[1];
    local[0] = tx;
    variable.set(tx, new Summary(tx));
    variable.set(tx, counter.get(tx));
    counters.stream().mapToLong(each -> each.get(tx)).sum();
    counters.parallelStream().sequential().forEach(each -> each.add(tx, 1));
    long value = counter.get(tx);
    Stream.of(1).parallel().map(each -> each + value).toList().forEach(each -> counter.add(tx, each));
    tx.afterCommit(() -> System.out.println(value));
    tx.afterCommit(() -> Stm.atomically(next -> counter.add(next, value)));
  }
}
