package cases;

import static dev.entente.Stm.*;

import dev.entente.*;
import dev.entente.collection.*;
import dev.entente.sync.*;
import java.time.Duration;
import java.util.*;
import java.util.concurrent.*;
import java.util.stream.*;

class Scanning {
  TMap<String, List<String>> map;
  TSortedMap<String, String> sorted;
  TSet<String> set;
  TSortedSet<String> names;
  TSortedSet<Date> dates; // TxnMutableType
  TVar<Object> anything;
  Executor executor;
  Stream<String> kept;
  List<String> seen = new ArrayList<>();

  void returned() {
    atomicallyGet(tx -> map.scan(tx)); // TxnEscape
    atomicallyGet(set::scan); // TxnEscape
    snapshot(tx -> sorted.scanDescending(tx, KeyRange.atMost("m")).limit(3)); // TxnEscape
    atomicallyGet(tx -> names.scan(tx).iterator()); // TxnEscape
    atomicallyAsync(executor, this::firstNames); // TxnEscape
    atomicallyGet(tx -> firstNames(tx).toList());
    atomicallyGet(tx -> map.scan(tx).findAny());
    atomicallyGet(tx -> map.entries(tx).stream());
    atomicallyGet(tx -> names.scan(tx).toList().stream());
    atomicallyGet(set::toList);
  }

  private Stream<String> firstNames(Txn tx) {
    return names.scan(tx).limit(3);
  }

  void kept(Txn tx) {
    Stream<String> scan = set.scan(tx);
    kept = scan; // TxnEscape TxnMutation
    anything.set(tx, names.scanDescending(tx)); // TxnEscape
    tx.afterCommit(() -> scan.forEach(seen::add)); // TxnEscape
    tx.beforeCommit(last -> scan.count());
  }

  void parallel(Txn tx) {
    set.scan(tx).parallel().count(); // TxnEscape
    set.scan(tx).map(String::trim).parallel().count(); // TxnEscape
    firstNames(tx).parallel().count(); // TxnEscape
    names.asSet().parallelStream().count(); // TxnEscape
    set.scan(tx).parallel().sequential().count();
    set.scan(tx).toList().stream().parallel().count();
  }

  void consumed(Txn tx) {
    Iterator<String> each = names.scan(tx, KeyRange.closed("a", "m")).iterator();
    while (each.hasNext()) {
      names.remove(tx, each.next());
    }
    Stream<String> scan = set.scan(tx);
    tx.reuse("key", block -> scan.count()); // TxnMutation
    set.scan(tx).forEach(seen::add); // TxnMutation
    map.scan(tx).forEach(entry -> entry.getValue().clear()); // TxnValueMutation
    map.scan(tx).findAny().orElseThrow().getValue().clear(); // TxnValueMutation
    map.entries(tx).get(0).getValue().clear(); // TxnValueMutation
  }

  void sortedSet(Txn tx) {
    names.peek("x"); // TxnPeek
    names.forEach(tx, seen::add); // TxnMutation
    names.asSet().headSet("m").clear();
    names.pollFirst(tx);
  }

  void invariants() {
    invariant("writes", tx -> names.pollFirst(tx) == null); // TxnInvariant
    invariant("reads", tx -> names.scan(tx).noneMatch(String::isEmpty));
  }
}
