package dev.entente.jackson;

import static dev.entente.Stm.atomically;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.entente.Deferred;
import dev.entente.TArray;
import dev.entente.TLong;
import dev.entente.TLongArray;
import dev.entente.TStruct;
import dev.entente.TVar;
import dev.entente.Txn;
import dev.entente.TxnLocal;
import dev.entente.collection.AbstractTMap;
import dev.entente.collection.TBroadcast;
import dev.entente.collection.TDeque;
import dev.entente.collection.TMap;
import dev.entente.collection.TPriorityQueue;
import dev.entente.collection.TQueue;
import dev.entente.collection.TSet;
import dev.entente.collection.TSortedMap;
import dev.entente.collection.TSortedSet;
import dev.entente.sync.TMVar;
import dev.entente.sync.TPromise;
import dev.entente.sync.TSemaphore;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The {@link Form} of each class that has one. */
@SuppressWarnings({"rawtypes", "unchecked"}) // A class literal has no type arguments.
final class Forms {
  private static final List<Form<?, ?>> ALL =
      List.of(
          form(TVar.class, Object.class, TVar::get, TVar::of),
          form(TMVar.class, Object.class, TMVar::peek, Forms::mvarOf),
          form(TPromise.class, Object.class, TPromise::peek, Forms::promiseOf),
          form(TLong.class, Long.class, TLong::get, TLong::of),
          form(TSemaphore.class, Integer.class, TSemaphore::available, TSemaphore::of),
          form(TLongArray.class, long[].class, Forms::longsOf, TLongArray::copyOf),
          form(TStruct.class, Slots.class, Slots::of, Slots::toStruct),
          form(TArray.class, List.class, Forms::elementsOf, TArray::copyOf),
          form(TSet.class, List.class, Forms::membersOf, TSet::copyOf),
          form(TQueue.class, List.class, TQueue::toList, TQueue::copyOf),
          form(TDeque.class, List.class, TDeque::toList, TDeque::copyOf),
          form(TMap.class, Map.class, Forms::mappingsOf, TMap::copyOf),
          sorted(TSortedMap.class, Map.class, Forms::mappingsOf, TSortedMap::copyOf),
          sorted(TSortedSet.class, List.class, TSortedSet::toList, TSortedSet::copyOf),
          sorted(TPriorityQueue.class, List.class, TPriorityQueue::toList, TPriorityQueue::copyOf));

  /** What belongs to running code, and means nothing in a document. */
  private static final Set<Class<?>> WITHOUT_FORM =
      Set.of(
          TBroadcast.class,
          TBroadcast.Subscription.class,
          Deferred.class,
          Txn.class,
          TxnLocal.class);

  private Forms() {}

  static @Nullable Form<?, ?> of(Class<?> type) {
    return ALL.stream().filter(form -> form.type() == type).findFirst().orElse(null);
  }

  static boolean isRefused(Class<?> type) {
    return WITHOUT_FORM.contains(type);
  }

  /** Whether this module writes the type's contents. */
  static boolean isTransactional(Class<?> type) {
    return of(type) != null || StructClass.of(type) != null;
  }

  private static <T, P> Form<T, P> form(
      Class<T> type, Class<P> plain, BiFunction<T, Txn, @Nullable P> read, Function<P, T> make) {
    return new Form<>(type, plain, false, read, make);
  }

  private static <T, P> Form<T, P> sorted(
      Class<T> type, Class<P> plain, BiFunction<T, Txn, @Nullable P> read, Function<P, T> make) {
    return new Form<>(type, plain, true, read, make);
  }

  private static TMVar<Object> mvarOf(@Nullable Object value) {
    return value == null ? TMVar.empty() : TMVar.of(value);
  }

  /** A promise has no factory that takes its value, so this is the one form that needs a write. */
  private static TPromise<Object> promiseOf(@Nullable Object value) {
    TPromise<Object> promise = TPromise.create();
    if (value != null) {
      atomically(tx -> promise.complete(tx, value));
    }
    return promise;
  }

  private static long[] longsOf(TLongArray array, Txn tx) {
    long[] elements = new long[array.length()];
    Arrays.setAll(elements, i -> array.get(tx, i));
    return elements;
  }

  private static List<@Nullable Object> elementsOf(TArray<?> array, Txn tx) {
    List<@Nullable Object> elements = new ArrayList<>(array.length());
    for (int i = 0; i < array.length(); i++) {
      elements.add(array.get(tx, i));
    }
    return elements;
  }

  private static List<Object> membersOf(TSet<?> set, Txn tx) {
    List<Object> members = new ArrayList<>();
    set.forEach(tx, members::add);
    return members;
  }

  private static Map<Object, Object> mappingsOf(AbstractTMap<?, ?> map, Txn tx) {
    Map<Object, Object> mappings = new LinkedHashMap<>();
    map.forEach(tx, mappings::put);
    return mappings;
  }

  /** The contents of a {@link TStruct}. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  record Slots(
      @JsonProperty(value = "words", required = true) @JsonInclude long[] words,
      @JsonProperty(value = "refs", required = true) @JsonInclude @Nullable Object[] refs) {

    static Slots of(TStruct struct, Txn tx) {
      Slots slots = new Slots(new long[struct.wordCount()], new Object[struct.refCount()]);
      Arrays.setAll(slots.words, i -> struct.getWord(tx, i));
      for (int i = 0; i < slots.refs.length; i++) {
        slots.refs[i] = struct.getRef(tx, i);
      }
      return slots;
    }

    TStruct toStruct() {
      return TStruct.copyOf(words, refs);
    }
  }
}
