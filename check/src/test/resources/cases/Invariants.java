package cases;

import static dev.entente.Stm.*;

import dev.entente.*;
import dev.entente.collection.*;
import dev.entente.sync.*;
import java.time.Duration;
import java.util.*;
import java.util.concurrent.*;
import java.util.stream.*;

class Invariants {
  static final TLong STOCK = TLong.of(0);
  static final Registration IN_STOCK = invariant("stock", tx -> STOCK.get(tx) >= 0);

  @Struct
  interface Account {
    long balance(Txn tx);

    void balance(Txn tx, long value);
  }

  Account account;
  TMap<String, Long> map;
  TSet<String> set;
  TQueue<String> queue;
  TSemaphore permits;
  TxnLocal<Long> local;
  int runs;

  void aConditionIsABody() {
    invariant("effect", tx -> runs++ > 0); // TxnMutation
    invariant("untracked", tx -> STOCK.peek() >= 0); // TxnPeek
    atomically(tx -> invariant("nested", set::isEmpty)); // TxnNesting
  }

  void writing() {
    TxnFunction<Boolean, RuntimeException> adds = tx -> set.add(tx, "x");
    invariant("variable", tx -> STOCK.getAndSet(tx, 0) > 0); // TxnInvariant
    invariant("map", tx -> map.computeIfAbsent(tx, "x", key -> 0L) > 0); // TxnInvariant
    invariant("queue", tx -> queue.poll(tx) == null); // TxnInvariant
    invariant("view", tx -> set.asSet().add("x")); // TxnInvariant
    invariant("reference", permits::tryAcquire); // TxnInvariant
    invariant("in a variable", adds); // TxnInvariant
    invariant("struct, in a helper", this::reset); // TxnInvariant
    invariant("stream", tx -> Stream.of("x").allMatch(key -> set.add(tx, key))); // TxnInvariant
    invariant("nested", tx -> atomicallyGet(inner -> reset(inner))); // TxnInvariant
    invariant("alternative", tx -> tx.orElse(this::reset, other -> true)); // TxnInvariant
  }

  void waiting() {
    invariant("retry", tx -> STOCK.get(tx) > 0 ? true : tx.retry()); // TxnInvariant
    invariant("check", this::awaitStock); // TxnInvariant
    invariant("last", tx -> tx.orElse(this::awaitStock, this::awaitStock)); // TxnInvariant
    invariant("not last", tx -> tx.orElse(this::awaitStock, other -> false));
  }

  void reading() {
    invariant("reads", tx -> account.balance(tx) >= map.getOrDefault(tx, "x", 0L));
    invariant("view", tx -> set.asSet().contains("x") && queue.peek(tx) != null);
    invariant("its own list", tx -> new ArrayList<>(map.keys(tx)).remove("x"));
    invariant("recursive", tx -> isBelow(tx, 3));
    invariant(
        "local",
        tx -> {
          local.set(tx, STOCK.get(tx));
          return local.get(tx) >= 0;
        });
    atomically(this::reset);
  }

  public boolean reset(Txn tx) {
    account.balance(tx, 0);
    return true;
  }

  private boolean awaitStock(Txn tx) {
    tx.check(STOCK.get(tx) > 0);
    return true;
  }

  private boolean isBelow(Txn tx, int limit) {
    return limit > 0 && (STOCK.get(tx) < limit || isBelow(tx, limit - 1));
  }
}
