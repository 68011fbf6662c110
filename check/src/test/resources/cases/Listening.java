package cases;

import static dev.entente.Stm.*;

import dev.entente.*;
import dev.entente.collection.*;
import dev.entente.sync.*;
import java.time.Duration;
import java.util.*;
import java.util.concurrent.*;
import java.util.stream.*;

class Listening {
  static final TLong TOTAL = TLong.of(0);
  static final Registration LOGGED = TOTAL.onChange(Runnable::run, (before, after) -> {});

  Executor executor;
  TVar<String> variable;
  TMap<String, List<String>> map;
  TSortedMap<String, String> sorted;
  TMap<String, Registration> registrations;
  TVar<Change<String, List<String>>> lastChange;
  Registration registration;
  List<Object> seen = new ArrayList<>();

  void aListenerIsNotABody() {
    variable.onChange(executor, (before, after) -> System.out.println(variable.peek()));
    map.onChange(executor, seen::addAll);
    map.follow(executor, changes -> changes.forEach(change -> seen.add(change.after())));
    sorted.follow(executor, this::print);
    TOTAL.onChange(executor, (before, after) -> registration.close());
    TOTAL.onChange(executor, (before, after) -> map.onChange(executor, seen::add));
  }

  private void print(List<Change<String, String>> changes) {
    System.out.println(changes);
  }

  void butItsTransactionsAre() {
    map.onChange(executor, changes -> atomically(tx -> seen.add(changes))); // TxnMutation
    map.onChange(executor, all -> atomically(tx -> all.get(0).after().clear())); // TxnMutation
    map.onChange(executor, all -> atomically(tx -> all.forEach(each -> TOTAL.add(tx, 1))));
  }

  void changes(Txn tx) {
    lastChange.get(tx).before().clear(); // TxnValueMutation
    new ArrayList<>(lastChange.get(tx).before()).clear();
  }

  void registering(Txn tx) {
    variable.onChange(executor, (before, after) -> seen.add(after)); // TxnNesting
    TOTAL.onChange(executor, (before, after) -> {}); // TxnNesting
    map.onChange(executor, seen::add); // TxnNesting
    sorted.follow(executor, seen::add); // TxnNesting
    tx.afterCommit(() -> map.follow(executor, seen::add));
    follow();
  }

  void follow() {}

  void evenIfTheBodyRunsOnce() {
    snapshot(tx -> map.onChange(executor, seen::add)); // TxnNesting
    irrevocably(tx -> map.follow(executor, seen::add)); // TxnNesting
  }

  void closing(Txn tx, Registration given) {
    registration.close(); // TxnMutation
    registrations.remove(tx, "x").close(); // TxnMutation
    registrations.values(tx).forEach(Registration::close); // TxnMutation
    try (given) {} // TxnMutation
    try (Stream<String> own = Stream.of("x")) {}
    tx.afterCommit(registrations.remove(tx, "x")::close);
  }

  void closingOnce() {
    try (Registration own = map.onChange(executor, seen::add)) {
      atomically(tx -> map.clear(tx));
    }
    irrevocably(
        tx -> {
          registration.close();
          return null;
        });
  }
}
