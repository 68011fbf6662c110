package cases;

import dev.entente.*;
import dev.entente.collection.*;
import java.nio.file.*;
import java.util.*;
import java.util.function.*;

class Bodies {
  final TVar<Integer> variable = TVar.of(0);
  final TMap<String, String> map = TMap.create();
  final TQueue<Runnable> tasks = TQueue.unbounded();
  final TxnAction<RuntimeException> stored = tx -> count(this.count++); // TxnMutation
  int count;

  int count(int value) {
    return value;
  }

  void entryPoints(Transactor named) {
    Stm.atomically(tx -> count++); // TxnMutation
    Stm.atomicallyGet(tx -> count++); // TxnMutation
    Stm.atomicallyWith(tx -> count++, result -> {}); // TxnMutation
    named.atomically(tx -> count++); // TxnMutation
    named.atomicallyGet(count > 0 ? tx -> 0 : tx -> count++); // TxnMutation
    Stm.atomically(System.out::println); // TxnIo
    Function<Txn, Integer> function = tx -> count++; // TxnMutation
    Stm.atomically(new TxnAction<RuntimeException>() {
      int attempts;

      @Override
      public void run(Txn tx) {
        attempts++; // TxnMutation
      }
    });
  }

  void nested(Txn tx) {
    tx.orElse(first -> count++, second -> 0); // TxnMutation
    tx.firstOf(List.<TxnFunction<Integer, RuntimeException>>of(first -> count++)); // TxnMutation
    tx.reuse("key", block -> count++); // TxnMutation
    variable.update(tx, value -> count++); // TxnMutation
    variable.test(tx, value -> count++ > 0); // TxnMutation
    variable.updateDeferred(tx, value -> count++); // TxnMutation
    variable.defer(tx).map(value -> count++); // TxnMutation
    map.forEach(tx, (key, value) -> count++); // TxnMutation
    Optional.of(1).ifPresent(System.out::println); // TxnIo
    Runnable now = () -> count++; // TxnMutation
    now.run();
    map.forEach(tx, this::print);
  }

  void print(String key, String value) {
    System.out.println(key); // TxnIo
  }

  void ownObjects(Txn tx) {
    List<String> keys = new ArrayList<>();
    map.forEach(tx, (key, value) -> keys.add(key));
    tx.orElse(first -> keys.add("x"), second -> false);
    Stm.atomically(inner -> keys.add("x"));
    map.forEach(tx, new Counter()::accept);
    tx.reuse("a replay skips this", block -> keys.add("x")); // TxnMutation
    variable.test(tx, value -> keys.add("asked again after a commit")); // TxnMutation
  }

  static class Counter {
    int seen;

    void accept(String key, String value) {
      seen++;
    }
  }

  Runnable later(Txn tx) {
    tx.afterCommit(() -> count++);
    tx.afterRollback(() -> List.of(1).forEach(System.out::println));
    tx.afterCommit(this::announce);
    tx.afterCommit(new Runnable() {
      @Override
      public void run() {
        System.out.println();
      }
    });
    Runnable hook = () -> count++;
    tx.afterCommit(hook);
    tasks.put(tx, () -> count++);
    tx.afterCommit(() -> Stm.atomically(again -> count++)); // TxnMutation
    return () -> count++;
  }

  void announce() {
    System.out.println();
  }

  void once(Transactor named) throws Exception {
    Stm.atomicallyWith(tx -> 0, result -> System.out.println(count++));
    Stm.irrevocably(tx -> tx.orElse(first -> count++, second -> 0));
    named.irrevocably(this::save);
    named.snapshot(tx -> {
      map.forEach(tx, (key, value) -> System.out.println(key));
      return Files.writeString(Path.of("report"), "x");
    });
    TxnFunction<Integer, RuntimeException> declared = tx -> count++;
    Stm.irrevocably(declared);
    Stm.irrevocably(this::sometimesRerun);
    Stm.atomically(this::sometimesRerun);
    Stm.irrevocably(this::openToAll);
  }

  private int save(Txn tx) {
    write(tx);
    write(tx);
    return count++;
  }

  private void write(Txn tx) {
    System.out.println();
  }

  private int sometimesRerun(Txn tx) {
    return count++; // TxnMutation
  }

  public int openToAll(Txn tx) {
    return count++; // TxnMutation
  }

  @SuppressWarnings("TxnIo")
  void suppressed(Txn tx) {
    System.out.println(count++); // TxnMutation
  }
}
