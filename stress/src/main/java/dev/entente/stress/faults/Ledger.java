package dev.entente.stress.faults;

import static java.util.Objects.requireNonNull;

import dev.entente.Stm;
import dev.entente.TLong;
import dev.entente.TLongArray;
import dev.entente.TVar;
import dev.entente.Txn;
import dev.entente.collection.TMap;
import dev.entente.collection.TQueue;
import dev.entente.collection.TSortedMap;
import dev.entente.stress.support.OpenStruct;
import dev.entente.stress.support.Planted;
import dev.entente.stress.support.Threads;
import dev.entente.stress.support.Violation;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A count of payments, and accounts of every kind whose balances must add up to it. */
final class Ledger {
  /** More than a direct attempt may write, and enough for the logs to grow several times. */
  private static final int WIDTH = 300;

  /** A way to credit one unit. */
  enum Credit {
    ADD,
    SET,
    PREDICATE,
    DEFERRED,
    FORCED,
    ARRAY,
    STRUCT,
    MAP,
    SORTED_MAP,
    QUEUE,
    NESTED,
    OR_ELSE,
    REUSE,
    HOOKS,
    WAIT,
    CONTENDED,
    WIDE
  }

  final Hazard hazard = new Hazard();
  final TLong payments = TLong.of(0);

  /** Outside the totals; a {@link Bystanders bystander} keeps changing it. */
  final TLong noise = TLong.of(0);

  private final TLong number = TLong.of(0);
  private final TVar<Long> variable = TVar.of(0L);
  private final TLongArray array = TLongArray.ofLength(64);
  private final OpenStruct struct = new OpenStruct(() -> hazard.pass(Spot.STRUCT));
  private final TMap<Key, Long> map = TMap.create();
  private final TSortedMap<Long, Long> sortedMap =
      TSortedMap.create((left, right) -> hazard.pass(Spot.COMPARATOR, left.compareTo(right)));
  private final TQueue<Long> queue = TQueue.bounded(1);
  private final List<TLong> wide = Stream.generate(() -> TLong.of(0)).limit(WIDTH).toList();

  /** The map's one key, which is new after each credit. */
  private final TLong currentKey = TLong.of(0);

  private final class Key {
    private final long id;

    Key(long id) {
      this.id = id;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return hazard.pass(Spot.HASH_OR_EQUALS, other instanceof Key key && key.id == id);
    }

    @Override
    public int hashCode() {
      return hazard.pass(Spot.HASH_OR_EQUALS, Long.hashCode(id));
    }
  }

  /** Counts a payment and credits it. */
  void pay(Txn tx, Credit credit) {
    if (credit == Credit.ADD) {
      payments.add(tx, 1);
    } else {
      payments.set(tx, payments.get(tx) + 1);
    }
    hazard.pass(Spot.BODY);
    credit(tx, credit);
    hazard.pass(Spot.END_OF_BODY);
  }

  private void credit(Txn tx, Credit credit) {
    switch (credit) {
      case ADD -> number.add(tx, 1);
      case SET -> variable.update(tx, balance -> hazard.pass(Spot.REMAPPING, balance + 1));
      case PREDICATE ->
          number.add(tx, number.test(tx, n -> hazard.pass(Spot.PREDICATE, n >= 0)) ? 1 : 0);
      case DEFERRED ->
          variable.updateDeferred(tx, balance -> hazard.pass(Spot.DEFERRED_FUNCTION, balance + 1));
      case FORCED -> creditAndForce(tx);
      case ARRAY -> {
        array.add(tx, 0, 2);
        array.set(tx, 63, array.get(tx, 63) - 1);
      }
      case STRUCT -> {
        struct.set(tx, 0, struct.get(tx, 0) + 2);
        struct.set(tx, 1, struct.get(tx, 1) - 1);
      }
      case MAP -> creditMap(tx);
      case SORTED_MAP -> creditSortedMap(tx);
      case QUEUE -> queue.put(tx, queue.isEmpty(tx) ? 1 : queue.take(tx) + 1);
      case NESTED -> Stm.atomically(inner -> credit(inner, Credit.SET));
      case OR_ELSE -> creditSecondBranch(tx);
      case REUSE -> tx.reuse(new Key(0), block -> creditAndReturn(block, Credit.PREDICATE));
      case HOOKS -> {
        tx.afterCommit(() -> hazard.pass(Spot.AFTER_COMMIT));
        creditSecondBranch(tx);
      }
      case WAIT -> {
        credit(tx, Credit.PREDICATE);
        tx.retryFor(Duration.ofNanos(20_000));
      }
      case CONTENDED -> {
        noise.set(tx, noise.get(tx) + 1);
        Threads.pause();
        number.add(tx, 1);
      }
      case WIDE -> {
        wide.forEach(account -> account.set(tx, account.get(tx) + 1));
        number.add(tx, 1);
        array.add(tx, 1, -WIDTH);
      }
    }
  }

  private boolean creditAndReturn(Txn tx, Credit credit) {
    credit(tx, credit);
    return true;
  }

  /** Computes a deferred value in the body, which goes on if that throws. */
  private void creditAndForce(Txn tx) {
    variable.updateDeferred(tx, balance -> hazard.pass(Spot.FORCED_FUNCTION, balance + 1));
    try {
      variable.get(tx);
    } catch (Exception e) {
      if (!Planted.is(e)) {
        throw e;
      }
    }
  }

  private void creditSecondBranch(Txn tx) {
    tx.orElse(
        first -> {
          first.afterRollback(() -> hazard.pass(Spot.AFTER_ROLLBACK));
          credit(first, Credit.ARRAY);
          return first.retry();
        },
        second -> creditAndReturn(second, Credit.SET));
  }

  private void creditMap(Txn tx) {
    long key = currentKey.get(tx);
    Long balance = map.remove(tx, new Key(key));
    map.computeIfAbsent(
        tx, new Key(key + 1), k -> hazard.pass(Spot.REMAPPING, balance == null ? 1 : balance + 1));
    currentKey.set(tx, key + 1);
  }

  private void creditSortedMap(Txn tx) {
    long balance = sortedMap.isEmpty(tx) ? 0 : requireNonNull(sortedMap.firstKey(tx));
    sortedMap.put(tx, balance + 1, balance + 1);
    sortedMap.remove(tx, balance);
  }

  /** Returns the number of payments, having checked that the balances add up to it. */
  long audit(Txn tx) {
    long total = number.get(tx) + variable.get(tx) + struct.get(tx, 0) + struct.get(tx, 1);
    total += array.get(tx, 0) + array.get(tx, 1) + array.get(tx, 63);
    for (TLong account : wide) {
      total += account.get(tx);
    }
    for (List<Long> balances : List.of(map.values(tx), sortedMap.values(tx), queue.toList(tx))) {
      for (long balance : balances) {
        total += balance;
      }
    }
    long count = payments.get(tx);
    if (total != count) {
      throw new Violation("A commit is half applied: " + count + " paid, " + total + " credited");
    }
    return count;
  }

  /** Makes a payment of each kind, and so needs every lock. Returns how many that is. */
  int payEveryWay(Txn tx) {
    int count = 0;
    for (Credit credit : Credit.values()) {
      if (credit != Credit.WAIT) {
        pay(tx, credit);
        count++;
      }
    }
    return count;
  }
}
