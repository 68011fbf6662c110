package cases;

import dev.entente.*;
import java.util.*;
import java.util.concurrent.atomic.*;
import java.util.function.*;
import java.util.stream.*;

class Mutation {
  static int total;
  int count;
  int[] numbers;
  List<String> names;
  Map<String, List<String>> groups;
  List<Box> boxes;
  AtomicInteger atomic;
  LongAdder adder;
  StringBuilder text;
  ThreadLocal<int[]> scratch;
  Pair pair;

  static class Box {
    int size;
    final List<String> items = new ArrayList<>();

    Box() {}

    Box(Txn tx) {
      size = 1;
      this.items.add("x");
    }

    List<String> getItems() {
      return items;
    }

    List<String> copyOfItems() {
      return new ArrayList<>(items);
    }
  }

  record Pair(List<String> left) {}

  void reported(Txn tx, Box given, Object any) {
    count++; // TxnMutation
    this.count = 1; // TxnMutation
    Mutation.total += 1; // TxnMutation
    (numbers[0])--; // TxnMutation
    names.add("x"); // TxnMutation
    names.subList(0, 1).clear(); // TxnMutation
    names.iterator().remove(); // TxnMutation
    groups.get("x").add("y"); // TxnMutation
    groups.keySet().removeIf(String::isEmpty); // TxnMutation
    atomic.incrementAndGet(); // TxnMutation
    adder.increment(); // TxnMutation
    text.append(1).append(2); // TxnMutation
    scratch.get()[0] = 1; // TxnMutation
    Arrays.fill(numbers, 0); // TxnMutation
    Collections.sort(names); // TxnMutation
    System.arraycopy(new int[1], 0, numbers, 0, 1); // TxnMutation
    given.size = 1; // TxnMutation
    given.getItems().add("x"); // TxnMutation
    pair.left().clear(); // TxnMutation
    List<String> alias = Objects.requireNonNull(names);
    alias.add("x"); // TxnMutation
    (count > 0 ? names : new ArrayList<String>()).add("x"); // TxnMutation
    for (Box box : boxes) {
      box.size++; // TxnMutation
    }
    boxes.stream().filter(box -> box.size > 0).forEach(box -> box.size = 0); // TxnMutation
    groups.values().forEach(List::clear); // TxnMutation
    List.of("x").forEach(names::add); // TxnMutation
    if (any instanceof Box box) {
      box.size = 0; // TxnMutation
    }
  }

  void captured() {
    int[] attempts = {0};
    List<String> seen = new ArrayList<>();
    Stm.atomically(tx -> attempts[0]++); // TxnMutation
    Stm.atomically(tx -> seen.add("x")); // TxnMutation
    count++;
    seen.clear();
  }

  void allowed(Txn tx, int number, List<String> given) {
    number++;
    int sum = -count;
    sum += atomic.get() + names.size() + groups.get("x").size();
    int[] copy = numbers.clone();
    copy[0] = 1;
    int[][] grid = new int[2][2];
    grid[0][1]++;
    System.arraycopy(numbers, 0, copy, 0, 1);
    List<String> fresh = new ArrayList<>(names);
    fresh.add("x");
    Collections.sort(fresh);
    names.forEach(fresh::add);
    given = new ArrayList<>(given);
    given.add("x");
    Map<String, List<String>> index = new HashMap<>();
    index.computeIfAbsent("x", key -> new ArrayList<>()).add("y");
    new StringBuilder().append(1).append(text);
    new AtomicInteger().incrementAndGet();
    Box box = new Box(tx);
    box.size++;
    box.items.add("x");
    boxes.get(0).copyOfItems().add("x");
    names.stream().collect(Collectors.toList()).add("x");
    names.stream().collect(ArrayList<String>::new, ArrayList::add, (left, right) -> left.addAll(right));
    names.stream().map(name -> new Box()).forEach(made -> made.size++);
    java.math.BigInteger.ONE.add(java.math.BigInteger.TEN);
    "text".replace('a', 'b');
    names.forEach(new Consumer<String>() {
      int seen;

      @Override
      public void accept(String name) {
        seen++;
        count++; // TxnMutation
      }
    });
  }

  void passesItsOwnObjects(Txn tx) {
    List<String> fresh = new ArrayList<>();
    fill(tx, fresh, 3);
    fillShared(tx, fresh);
    fillShared(tx, names);
    new Tally().count(tx);
  }

  private void fill(Txn tx, List<String> out, int depth) {
    out.add("x");
    fill(tx, out, depth - 1);
  }

  private void fillShared(Txn tx, List<String> out) {
    out.add("x"); // TxnMutation
  }

  void recursive(Txn tx) {
    count++; // TxnMutation
    recursive(tx);
  }

  void refersToAMethod() {
    Stm.atomically(this::increment);
  }

  private void increment(Txn tx) {
    count++; // TxnMutation
  }

  private static class Tally {
    int total;

    void count(Txn tx) {
      total++;
    }
  }
}
