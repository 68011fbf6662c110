package cases;

import dev.entente.*;
import dev.entente.collection.*;
import java.nio.*;
import java.nio.file.*;
import java.util.*;
import java.util.regex.*;
import java.util.stream.*;

class Consuming {
  final TQueue<String> queue = TQueue.unbounded();
  final TSet<String> set = TSet.create();
  List<String> names;
  Iterator<String> field;
  List<Iterator<String>> several;
  TVar<Iterator<String>> stored;
  TVar<List<String>> list;

  record Holder(Iterator<String> items) {}

  void iterators(ListIterator<String> both, PrimitiveIterator.OfInt ints, Holder holder) {
    Iterator<String> it = names.iterator();
    Iterator<String> ofView = set.asSet().iterator();
    Stm.atomically(tx -> {
      while (it.hasNext()) queue.put(tx, it.next()); // TxnMutation
      it.forEachRemaining(name -> queue.put(tx, name)); // TxnMutation
      ofView.next(); // TxnMutation
      field.next(); // TxnMutation
      both.previous(); // TxnMutation
      ints.nextInt(); // TxnMutation
      holder.items().next(); // TxnMutation
      several.get(0).next(); // TxnMutation
      several.forEach(Iterator::next); // TxnMutation
      Iterator<String> alias = it;
      alias.next(); // TxnMutation
      Stream.generate(it::next).limit(2).toList(); // TxnMutation
      Spliterators.spliteratorUnknownSize(it, 0); // TxnMutation
      copy(it); // TxnMutation
      stored.get(tx).next(); // TxnValueMutation
      putAll(tx, it);
    });
  }

  void streams(Stream<String> stream, IntStream ints, LongStream longs, DoubleStream doubles) {
    Stm.atomically(tx -> {
      stream.forEach(name -> queue.put(tx, name)); // TxnMutation
      stream.filter(String::isEmpty).sorted().map(String::trim).toList(); // TxnMutation
      stream.iterator().next(); // TxnMutation
      Stream.concat(names.stream(), stream).count(); // TxnMutation
      ints.sum(); // TxnMutation
      longs.boxed().toList(); // TxnMutation
      doubles.toArray(); // TxnMutation
      stream.isParallel();
    });
  }

  void others(Enumeration<String> old, StringTokenizer words, Spliterator<String> parts,
      Scanner scanner, Matcher matcher, ByteBuffer bytes) {
    Stm.atomically(tx -> {
      old.nextElement(); // TxnMutation
      old.asIterator().next(); // TxnMutation
      Collections.list(old); // TxnMutation
      words.nextToken(); // TxnMutation
      parts.tryAdvance(name -> queue.put(tx, name)); // TxnMutation
      StreamSupport.stream(parts, false).toList(); // TxnMutation
      scanner.next(); // TxnIo
      scanner.nextInt(); // TxnIo
      scanner.forEachRemaining(name -> queue.put(tx, name)); // TxnIo
      matcher.find(); // TxnMutation
      bytes.getInt(); // TxnMutation
      bytes.get(new byte[2]); // TxnMutation
      bytes.getInt(0);
      bytes.duplicate().getInt();
      matcher.group();
      old.hasMoreElements();
      parts.estimateSize();
    });
  }

  void loops(Iterator<String> it, Stream<String> stream, DirectoryStream<Path> files) {
    Iterable<String> once = () -> it;
    Iterable<String> onceMore = stream::iterator;
    Iterable<String> again = () -> names.iterator();
    Iterable<String> andAgain = names::iterator;
    Stm.atomically(tx -> {
      for (String name : (Iterable<String>) () -> it) {} // TxnMutation
      for (String name : (Iterable<String>) stream::iterator) {} // TxnMutation
      for (String name : once) {} // TxnMutation
      for (String name : onceMore) {} // TxnMutation
      once.forEach(name -> queue.put(tx, name)); // TxnMutation
      for (Path file : files) {} // TxnMutation
      for (String name : again) {}
      for (String name : andAgain) {}
      for (String name : names) {}
      for (String name : (Iterable<String>) names.stream()::iterator) {}
    });
  }

  void allowed(Iterator<String> it, Vector<String> vector, Map<String, String> map) {
    Stm.atomically(tx -> {
      for (Iterator<String> own = names.iterator(); own.hasNext(); ) queue.put(tx, own.next());
      names.listIterator(1).previous();
      names.spliterator().trySplit();
      map.entrySet().iterator().next();
      vector.elements().nextElement();
      Stream<String> stream = names.stream();
      stream = stream.filter(String::isEmpty);
      stream.findFirst();
      list.get(tx).iterator().next();
      list.get(tx).stream().count();
      set.asSet().iterator().next();
      new StringTokenizer("a b").nextToken();
      Pattern.compile("a").matcher("a").find();
      copy(names.iterator());
      putOwn(tx, names.iterator());
      new Holder(it);
      Objects.requireNonNull(it).hasNext();
      tx.afterCommit(it::next);
    });
    Stm.irrevocably(tx -> it.next());
    it.next();
  }

  static void copy(Iterator<String> items) {}

  private void putAll(Txn tx, Iterator<String> items) {
    queue.put(tx, items.next()); // TxnMutation
  }

  public void putOwn(Txn tx, Iterator<String> items) {
    queue.put(tx, items.next());
  }
}
