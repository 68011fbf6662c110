package cases;

import static java.util.stream.Collectors.*;

import dev.entente.*;
import dev.entente.collection.*;
import java.util.*;
import java.util.concurrent.*;
import java.util.function.*;
import java.util.stream.*;

class Collecting {
  List<String> names;
  List<String> kept;
  List<Integer> numbers;
  String[] array;
  ConcurrentMap<String, String> byName;
  ConcurrentMap<Integer, List<String>> byLength;
  TVar<List<String>> variable;
  TSet<String> set;
  final Collector<String, ?, List<String>> intoKept = toCollection(() -> kept);
  final Supplier<List<String>> fresh = () -> {
    List<String> made = new ArrayList<>();
    return made;
  };

  List<String> kept() {
    return kept;
  }

  void reported(Txn tx) {
    names.stream().collect(toCollection(() -> kept)); // TxnMutation
    names.stream().collect(toCollection(this::kept)); // TxnMutation
    names.stream().collect(toCollection(() -> { return kept; })); // TxnMutation
    names.stream().collect(toMap(k -> k, v -> v, (a, b) -> a, () -> byName)); // TxnMutation
    names.stream().collect(toConcurrentMap(k -> k, v -> v, (a, b) -> a, () -> byName)); // TxnMutation
    names.stream().collect(groupingBy(String::length, () -> byLength, toList())); // TxnMutation
    names.stream().collect(groupingByConcurrent(String::length, () -> byLength, toList())); // TxnMutation
    names.stream().collect(groupingBy(String::length, mapping(String::trim, toCollection(() -> kept)))); // TxnMutation
    names.stream().collect(() -> kept, List::add, List::addAll); // TxnMutation
    IntStream.range(0, 2).collect(() -> numbers, List::add, List::addAll); // TxnMutation
    names.stream().collect(Collector.<String, List<String>>of(() -> kept, List::add, (a, b) -> a)); // TxnMutation
    names.stream().collect(intoKept); // TxnMutation
    names.stream().toArray(size -> array); // TxnMutation
    Supplier<List<String>> supplier = new Supplier<>() {
      @Override
      public List<String> get() {
        return kept;
      }
    };
    names.stream().collect(toCollection(supplier)); // TxnMutation
    names.stream().collect(toCollection(() -> variable.get(tx))); // TxnValueMutation
  }

  void captured() {
    List<String> local = new ArrayList<>();
    Stm.atomically(tx -> names.stream().collect(toCollection(() -> local))); // TxnMutation
    Stm.irrevocably(tx -> names.stream().collect(toCollection(() -> local)));
    names.stream().collect(intoKept);
  }

  void allowed(Txn tx) {
    List<String> own = new ArrayList<>();
    names.stream().collect(toCollection(() -> own));
    names.stream().collect(toCollection(ArrayList::new));
    names.stream().collect(toCollection(() -> new ArrayList<>(kept)));
    names.stream().collect(toCollection(fresh));
    names.stream().collect(toCollection(set::asSet));
    names.stream().collect(toCollection(() -> set.asSet()));
    names.stream().collect(toMap(k -> k, v -> kept));
    names.stream().collect(groupingBy(String::length, TreeMap::new, toList()));
    names.stream().toArray(String[]::new);
    names.toArray(array);
  }
}
