package cases;

import static java.util.stream.Collectors.*;

import dev.entente.*;
import dev.entente.collection.*;
import java.util.*;
import java.util.concurrent.*;
import java.util.function.*;
import java.util.stream.*;

class Parallel {
  final TSet<String> set = TSet.create();
  final Set<String> view = set.asSet();
  final Map<String, String> map = TMap.<String, String>create().asMap();
  final Map<String, String> sorted = TSortedMap.<String, String>create().asMap();
  List<String> names;
  ConcurrentHashMap<String, String> plain;
  TLong counter;

  void reported(Txn tx) {
    names.parallelStream().forEach(view::add); // TxnEscape
    names.parallelStream().forEach(name -> map.put(name, name)); // TxnEscape
    names.stream().peek(name -> set.asSet().add(name)).parallel().count(); // TxnEscape
    names.parallelStream().filter(view::contains).toList(); // TxnEscape
    IntStream.range(0, 9).parallel().forEach(i -> Stm.atomically(own -> counter.add(own, i))); // TxnEscape
    names.parallelStream().forEach(this::remember); // TxnEscape
    names.parallelStream().forEach(name -> remember(name)); // TxnEscape
    names.parallelStream().collect(groupingBy(name -> map.get(name))); // TxnEscape
    names.parallelStream().collect(toCollection(() -> view)); // TxnEscape
    names.parallelStream().sorted(Comparator.comparing(map::get)).toList(); // TxnEscape
    StreamSupport.stream(names.spliterator(), true).forEach(view::add); // TxnEscape
    Stream.concat(names.stream(), names.parallelStream()).forEach(view::add); // TxnEscape
    Arrays.parallelSetAll(new String[9], i -> map.remove("x")); // TxnEscape
    plain.forEach(1, map::put); // TxnEscape
    Consumer<String> action = view::add;
    Stream<String> stream = names.stream().peek(action);
    stream = stream.parallel();
    stream.count(); // TxnEscape
    Stream<Long> reads = names.stream().map(name -> counter.get(tx));
    reads.parallel().count(); // TxnEscape
    sorted.keySet().parallelStream().map(String::trim).toList(); // TxnEscape
    addAll(tx, view);
  }

  void once() {
    Stm.snapshot(tx -> names.parallelStream().map(map::get).toList()); // TxnEscape
    Stm.irrevocably(tx -> names.parallelStream().allMatch(view::add)); // TxnEscape
  }

  private void addAll(Txn tx, Set<String> target) {
    names.parallelStream().forEach(target::add); // TxnEscape
  }

  private void remember(String name) {
    view.add(name);
  }

  void allowed(Txn tx) {
    names.stream().forEach(view::add);
    names.parallelStream().sequential().forEach(view::add);
    names.parallelStream().map(String::trim).toList().forEach(view::add);
    view.addAll(names.parallelStream().map(String::trim).toList());
    List.copyOf(view).parallelStream().limit(view.size()).count();
    StreamSupport.stream(names.spliterator(), false).forEach(view::add);
    map.keySet().parallelStream().map(String::trim).toList();
    sorted.keySet().stream().toList().parallelStream().count();
    plain.forEach(map::put);
    plain.forEach(Long.MAX_VALUE, map::put);
    Stream<String> stream = names.parallelStream();
    stream = stream.sequential();
    stream.forEach(view::add);
    tx.afterCommit(() -> names.parallelStream().forEach(view::add));
  }

  void outsideABody() {
    names.parallelStream().forEach(view::add);
  }
}
