package cases;

import dev.entente.*;
import dev.entente.collection.*;
import java.util.*;
import java.util.stream.*;

class Lazy {
  List<TLong> counters;
  TQueue<String> queue;
  TVar<Object> variable;
  Object kept;

  record Page(Stream<Long> values) {}

  static class Copy {
    final List<Long> values;

    Copy(Stream<Long> values) {
      this.values = values.toList();
    }
  }

  void returned(boolean all) {
    Stm.atomicallyGet(tx -> counters.stream().map(each -> each.get(tx))); // TxnEscape
    Stm.snapshot(tx -> counters.stream().mapToLong(each -> each.get(tx)).sorted().boxed()); // TxnEscape
    Stm.atomicallyGet(tx -> counters.stream().filter(each -> each.get(tx) > 0).iterator()); // TxnEscape
    Stm.atomicallyGet(tx -> Stream.generate(() -> queue.take(tx)).limit(2)); // TxnEscape
    Stm.atomicallyGet(tx -> Stream.concat(Stream.of(1L), values(tx))); // TxnEscape
    Stm.atomicallyGet(tx -> values(tx).spliterator()); // TxnEscape
    Stm.atomicallyGet(tx -> values(tx).onClose(() -> {})); // TxnEscape
    Stm.atomicallyGet(this::values); // TxnEscape
    Stm.atomicallyGet(tx -> all ? values(tx) : Stream.empty()); // TxnEscape
    Stm.atomicallyGet(tx -> Optional.of(values(tx))); // TxnEscape
    Stm.atomicallyGet(tx -> new Page(values(tx))); // TxnEscape
    Stm.atomicallyGet(tx -> (Iterable<Long>) values(tx)::iterator); // TxnEscape
    Stm.atomicallyGet(tx -> tx.orElse(first -> values(first), second -> null)); // TxnEscape
    Stm.atomicallyGet(tx -> items(tx)); // TxnEscape
    Stm.atomicallyGet(tx -> {
      Stream<TLong> stream = counters.stream();
      stream = stream.filter(each -> each.get(tx) > 0);
      return stream; // TxnEscape
    });
  }

  void stored(Txn tx) {
    Stream<Long> stream = values(tx);
    kept = stream; // TxnEscape TxnMutation
    variable.set(tx, stream.iterator()); // TxnEscape
    tx.afterCommit(() -> stream.forEach(System.out::println)); // TxnEscape
  }

  void allowed() {
    Stm.atomicallyGet(tx -> values(tx).toList());
    Stm.atomicallyGet(tx -> values(tx).toList().stream());
    Stm.atomicallyGet(tx -> values(tx).findFirst());
    Stm.atomicallyGet(tx -> values(tx).iterator().next());
    Stm.atomicallyGet(tx -> queue.toList(tx).stream().map(String::trim));
    Stm.atomicallyGet(tx -> Stream.of(queue.take(tx)));
    Stm.atomicallyGet(tx -> new Copy(values(tx)));
    Stm.atomicallyGet(this::copied);
    Stm.atomically(tx -> Stm.atomicallyGet(this::values).count());
  }

  private Stream<Long> values(Txn tx) {
    return counters.stream().map(each -> each.get(tx));
  }

  private Stream<Long> copied(Txn tx) {
    return counters.isEmpty() ? copied(tx) : values(tx).toList().stream();
  }

  private Iterator<String> items(Txn tx) {
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return !queue.isEmpty(tx);
      }

      @Override
      public String next() {
        return queue.take(tx);
      }
    };
  }
}
