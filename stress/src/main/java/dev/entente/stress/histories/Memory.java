package dev.entente.stress.histories;

import static java.util.Objects.requireNonNullElse;

import dev.entente.Registration;
import dev.entente.Stm;
import dev.entente.TArray;
import dev.entente.TLong;
import dev.entente.TLongArray;
import dev.entente.TStruct;
import dev.entente.TVar;
import dev.entente.Txn;
import dev.entente.collection.Change;
import dev.entente.collection.KeyRange;
import dev.entente.collection.TMap;
import dev.entente.collection.TQueue;
import dev.entente.collection.TSortedMap;
import dev.entente.stress.checker.Access;
import dev.entente.stress.checker.Space;
import dev.entente.stress.checker.Verb;
import dev.entente.stress.support.OpenStruct;
import dev.entente.stress.support.Planted;
import dev.entente.stress.support.Threads;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The checker's spaces as transactional objects, and its accesses as calls on them. */
final class Memory {
  /** What both maps also support, in several steps or with a function. */
  static final List<Verb> COMPOUND_MAP_VERBS =
      List.of(Verb.ADD, Verb.CLEAR, Verb.FILL_FROM, Verb.ADD_TO_ALL);

  /** In this mode alone, a key may be compared while a variable is locked. */
  private static final boolean HYBRID = "hybrid".equals(System.getProperty("entente.mode"));

  /** The copies that listeners keep of parts of this memory. */
  final Queue<Replica> replicas = new ConcurrentLinkedQueue<>();

  private final List<TVar<Long>> variables = several(Space.VARIABLE.size, () -> TVar.of(0L));
  private final List<TLong> numbers = several(Space.NUMBER.size, () -> TLong.of(0));
  private final TArray<Long> array = TArray.filled(Space.ARRAY.size, 0L);
  private final TLongArray longArray = TLongArray.ofLength(Space.LONG_ARRAY.size);
  private final List<TStruct> structs = several(Space.STRUCT.size / 2, () -> TStruct.of(2, 0));
  private final List<OpenStruct> slowStructs =
      several(Space.SLOW_STRUCT.size / 2, () -> new OpenStruct(Memory::sometimesPause));
  private final TMap<Key, Long> map = TMap.create();
  private final TSortedMap<Key, Long> sortedMap = TSortedMap.create(Key::compare);
  private final SortedRow sortedSet = new SortedRow();
  private final TQueue<Long> queue = TQueue.bounded(Space.QUEUE.size);
  private final Variant variant;
  private final Keys keys;
  private final Keys sortedKeys;

  Memory(Variant variant) {
    this.variant = variant;
    boolean changing = variant == Variant.KEYS;
    Runnable action = changing && !HYBRID ? numbers.get(0)::peek : Fuse::burn;
    keys = new Keys(Space.MAP.size, changing, action);
    sortedKeys = new Keys(Space.SORTED_MAP.size, changing, action);
  }

  /** Call this only while no transaction is using the memory. */
  void changeDisownedKeys() {
    keys.changeDisowned();
    sortedKeys.changeDisowned();
  }

  /** A predicate's way to answer by throwing. The value that made it throw must count as read. */
  private static final class Odd extends Exception {
    private static final long serialVersionUID = 1;
  }

  /** The verbs that a space supports. */
  static List<Verb> verbs(Space space) {
    return switch (space) {
      case VARIABLE -> List.of(Verb.GET, Verb.SWAP, Verb.SET, Verb.IS_ODD, Verb.DERIVE);
      case NUMBER -> List.of(Verb.GET, Verb.SWAP, Verb.SET, Verb.ADD, Verb.IS_ODD, Verb.DERIVE);
      case LONG_ARRAY -> List.of(Verb.GET, Verb.SWAP, Verb.SET, Verb.ADD);
      case ARRAY, STRUCT, SLOW_STRUCT -> List.of(Verb.GET, Verb.SWAP, Verb.SET);
      case MAP -> List.of(Verb.GET, Verb.SWAP, Verb.SIZE, Verb.SUM_FROM);
      case SORTED_MAP, SORTED_SET ->
          List.of(Verb.GET, Verb.SWAP, Verb.SIZE, Verb.SUM_FROM, Verb.FIRST_FROM);
      case QUEUE -> List.of(Verb.GET, Verb.OFFER, Verb.POLL, Verb.SIZE);
    };
  }

  long perform(Txn tx, Access access) {
    Space space = access.space();
    int index = access.index();
    long argument = access.argument();
    return switch (access.verb()) {
      case GET -> get(tx, space, index);
      case IS_ODD -> isOdd(tx, space, index) ? 1 : 0;
      case SIZE -> size(tx, space);
      case SUM_FROM -> sumFrom(tx, space, index);
      case FIRST_FROM -> firstFrom(tx, space, index);
      case SWAP -> swap(tx, space, index, argument);
      case OFFER -> queue.offer(tx, argument) ? 1 : 0;
      case POLL -> orZero(queue.poll(tx));
      case SET -> {
        set(tx, space, index, argument);
        yield 0;
      }
      case ADD -> {
        add(tx, space, index, argument);
        yield 0;
      }
      case DERIVE -> {
        derive(tx, space, index, (int) argument);
        yield 0;
      }
      case CLEAR -> {
        clear(tx, space);
        yield 0;
      }
      case FILL_FROM -> {
        fillFrom(tx, space, index, argument);
        yield 0;
      }
      case ADD_TO_ALL -> {
        addToAll(tx, space, argument);
        yield 0;
      }
    };
  }

  /** Reads a place outside a transaction, or in one of its own where there is no other way. */
  long peek(Space space, int index) {
    return switch (space) {
      case VARIABLE -> variables.get(index).peek();
      case NUMBER -> numbers.get(index).peek();
      case ARRAY -> array.peek(index);
      case LONG_ARRAY -> longArray.peek(index);
      case STRUCT -> structs.get(index / 2).peekWord(index % 2);
      case MAP -> keys.lookUp(index, key -> orZero(map.peek(key)));
      case SORTED_MAP -> sortedKeys.lookUp(index, key -> orZero(sortedMap.peek(key)));
      case SLOW_STRUCT, SORTED_SET, QUEUE -> Stm.atomicallyGet(tx -> get(tx, space, index));
    };
  }

  /** Tells a listener of the changes to a map, or to the variable at this index, by place. */
  Registration listen(
      Space space,
      int index,
      boolean follows,
      Executor executor,
      Consumer<List<Change<Integer, Long>>> listener) {
    BiConsumer<Long, Long> ofVariable =
        (before, after) -> listener.accept(List.of(new Change<>(index, before, after)));
    Consumer<List<Change<Key, Long>>> ofMap =
        changes -> listener.accept(changes.stream().map(Memory::byPlace).toList());
    return switch (space) {
      case VARIABLE -> variables.get(index).onChange(executor, ofVariable);
      case NUMBER -> numbers.get(index).onChange(executor, ofVariable);
      case MAP -> follows ? map.follow(executor, ofMap) : map.onChange(executor, ofMap);
      case SORTED_MAP ->
          follows ? sortedMap.follow(executor, ofMap) : sortedMap.onChange(executor, ofMap);
      default -> throw new IllegalArgumentException("cannot listen to " + space);
    };
  }

  private static Change<Integer, Long> byPlace(Change<Key, Long> change) {
    return new Change<>(change.key().index, change.before(), change.after());
  }

  private long get(Txn tx, Space space, int index) {
    return switch (space) {
      case VARIABLE -> variables.get(index).get(tx);
      case NUMBER -> numbers.get(index).get(tx);
      case ARRAY -> array.get(tx, index);
      case LONG_ARRAY -> longArray.get(tx, index);
      case STRUCT -> structs.get(index / 2).getWord(tx, index % 2);
      case SLOW_STRUCT -> slowStructs.get(index / 2).get(tx, index % 2);
      case MAP -> keys.lookUp(index, key -> orZero(map.get(tx, key)));
      case SORTED_MAP -> sortedKeys.lookUp(index, key -> orZero(sortedMap.get(tx, key)));
      case SORTED_SET -> sortedSet.get(tx, index);
      case QUEUE ->
          index == 0
              ? orZero(queue.peek(tx))
              : queue.toList(tx).stream().skip(index).findFirst().orElse(0L);
    };
  }

  private void set(Txn tx, Space space, int index, long value) {
    switch (space) {
      case VARIABLE -> variables.get(index).set(tx, value);
      case NUMBER -> numbers.get(index).set(tx, value);
      case ARRAY -> array.set(tx, index, value);
      case LONG_ARRAY -> longArray.set(tx, index, value);
      case STRUCT -> structs.get(index / 2).setWord(tx, index % 2, value);
      case SLOW_STRUCT -> slowStructs.get(index / 2).set(tx, index % 2, value);
      case SORTED_SET -> sortedSet.set(tx, index, value);
      default -> throw new IllegalArgumentException("cannot set in " + space);
    }
  }

  private long swap(Txn tx, Space space, int index, long value) {
    return switch (space) {
      case MAP ->
          orZero(
              value == 0
                  ? keys.remove(tx, index, key -> map.remove(tx, key))
                  : keys.put(tx, index, key -> map.put(tx, key, value)));
      case SORTED_MAP ->
          orZero(
              value == 0
                  ? sortedKeys.remove(tx, index, key -> sortedMap.remove(tx, key))
                  : sortedKeys.put(tx, index, key -> sortedMap.put(tx, key, value)));
      case VARIABLE -> variables.get(index).getAndSet(tx, value);
      case NUMBER -> numbers.get(index).getAndSet(tx, value);
      case ARRAY -> array.getAndSet(tx, index, value);
      case LONG_ARRAY -> longArray.getAndSet(tx, index, value);
      default -> {
        long old = get(tx, space, index);
        set(tx, space, index, value);
        yield old;
      }
    };
  }

  private void add(Txn tx, Space space, int index, long delta) {
    switch (space) {
      case NUMBER -> numbers.get(index).add(tx, delta);
      case MAP -> map.merge(tx, keys.constant(index), delta, Memory::sum);
      case SORTED_MAP -> sortedMap.merge(tx, sortedKeys.constant(index), delta, Memory::sum);
      default -> longArray.add(tx, index, delta);
    }
  }

  private void clear(Txn tx, Space space) {
    if (space == Space.MAP) {
      map.clear(tx);
    } else {
      sortedMap.clear(tx);
    }
  }

  private void fillFrom(Txn tx, Space space, int from, long value) {
    IdentityHashMap<Key, Long> mappings = new IdentityHashMap<>(); // hashes no key
    for (int index = from; index < space.size; index++) {
      mappings.put((space == Space.MAP ? keys : sortedKeys).constant(index), value);
    }
    if (space == Space.MAP) {
      map.putAll(tx, mappings);
    } else {
      sortedMap.putAll(tx, mappings);
    }
  }

  private void addToAll(Txn tx, Space space, long delta) {
    if (space == Space.MAP) {
      map.replaceAll(tx, (key, value) -> sum(value, delta));
    } else {
      sortedMap.replaceAll(tx, (key, value) -> sum(value, delta));
    }
  }

  private void derive(Txn tx, Space space, int index, int source) {
    if (space == Space.NUMBER) {
      numbers.get(index).setDeferred(tx, numbers.get(source).defer(tx).map(Memory::successor));
    } else {
      variables.get(index).setDeferred(tx, variables.get(source).defer(tx).map(Memory::successor));
    }
  }

  private boolean isOdd(Txn tx, Space space, int index) {
    try {
      return space == Space.NUMBER
          ? numbers.get(index).test(tx, this::isOdd)
          : variables.get(index).test(tx, this::isOdd);
    } catch (Exception e) {
      if (e instanceof Odd) {
        return true;
      }
      throw e;
    }
  }

  private boolean isOdd(long value) {
    Fuse.burn();
    sometimesPause();
    if (variant == Variant.CATCHING && value % 4 == 1) {
      Planted.raise(new Odd());
    }
    return value % 2 != 0;
  }

  private int size(Txn tx, Space space) {
    return switch (space) {
      case MAP -> map.size(tx);
      case SORTED_MAP -> sortedMap.size(tx);
      case SORTED_SET -> sortedSet.size(tx);
      default -> queue.size(tx);
    };
  }

  private long firstFrom(Txn tx, Space space, int from) {
    if (space == Space.SORTED_SET) {
      return sortedSet.firstFrom(tx, from);
    }
    return sortedKeys.lookUp(
        from,
        key ->
            valueOf(
                ThreadLocalRandom.current().nextBoolean()
                    ? sortedMap.ceilingEntry(tx, key)
                    : sortedMap.scan(tx, KeyRange.atLeast(key)).findFirst().orElse(null)));
  }

  private long sumFrom(Txn tx, Space space, int from) {
    if (space == Space.SORTED_SET) {
      return sortedSet.sumFrom(tx, from);
    }
    if (ThreadLocalRandom.current().nextBoolean()) {
      Stream<Map.Entry<Key, Long>> entries =
          space == Space.MAP
              ? map.scan(tx).filter(entry -> entry.getKey().index >= from)
              : sortedMap.scanDescending(tx, KeyRange.atLeast(sortedKeys.constant(from)));
      return entries.mapToLong(Map.Entry::getValue).sum();
    }
    long[] sum = {0};
    if (space == Space.MAP) {
      map.forEach(tx, (key, value) -> sum[0] += key.index >= from ? value : 0);
    } else {
      sortedMap.forEachInRange(
          tx,
          sortedKeys.constant(from),
          sortedKeys.constant(space.size),
          (key, value) -> sum[0] += value);
    }
    return sum[0];
  }

  private static long sum(long left, long right) {
    Fuse.burn();
    return left + right;
  }

  private static long successor(long value) {
    Fuse.burn();
    sometimesPause();
    return value + 1;
  }

  private static void sometimesPause() {
    if (ThreadLocalRandom.current().nextInt(6) == 0) {
      Threads.pause();
    }
  }

  private static long valueOf(Map.@Nullable Entry<Key, Long> entry) {
    return entry == null ? 0 : entry.getValue();
  }

  private static long orZero(@Nullable Long value) {
    return requireNonNullElse(value, 0L);
  }

  private static <T> List<T> several(int count, Supplier<T> factory) {
    return Stream.generate(factory).limit(count).toList();
  }
}
