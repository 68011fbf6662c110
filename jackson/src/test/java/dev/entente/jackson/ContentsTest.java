package dev.entente.jackson;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyGet;
import static dev.entente.jackson.Json.assertRefused;
import static dev.entente.jackson.Json.read;
import static dev.entente.jackson.Json.roundTrip;
import static dev.entente.jackson.Json.write;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonIdentityInfo;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonMerge;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.annotation.ObjectIdGenerators;
import dev.entente.TArray;
import dev.entente.TLong;
import dev.entente.TLongArray;
import dev.entente.TStruct;
import dev.entente.TVar;
import dev.entente.TxnLocal;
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
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.KeyDeserializer;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.annotation.JsonDeserialize;
import tools.jackson.databind.annotation.JsonSerialize;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.jsontype.BasicPolymorphicTypeValidator;
import tools.jackson.databind.ser.std.ToStringSerializer;

class ContentsTest {
  private static final LocalDate DAY = LocalDate.of(2030, 1, 2);

  record Variables(
      TVar<LocalDate> day, TLong count, TArray<LocalDate> days, TLongArray counts, TStruct node) {}

  @Test
  void variablesAreTheirValues() {
    Variables copy =
        roundTrip(
            new Variables(
                TVar.of(DAY),
                TLong.of(Long.MIN_VALUE),
                TArray.of(DAY, null),
                TLongArray.of(1, 2),
                TStruct.copyOf(new long[] {7}, new Object[] {"a", null})),
            Variables.class,
            "{'day':'2030-01-02','count':-9223372036854775808,'days':['2030-01-02',null],'counts':[1,2],'node':{'words':[7],'refs':['a',null]}}");
    assertThat(copy.day.peek()).isEqualTo(DAY).isEqualTo(copy.days.peek(0));
  }

  record Containers(
      TMap<LocalDate, TVar<Long>> map,
      TSortedMap<Integer, String> sorted,
      TSet<LocalDate> set,
      TQueue<String> queue,
      TDeque<String> deque,
      TPriorityQueue<Integer> heap) {}

  @Test
  void collectionsAreObjectsAndArrays() {
    Containers copy =
        roundTrip(
            new Containers(
                TMap.of(DAY, TVar.of(1L)),
                TSortedMap.of(10, "b", 9, "a"),
                TSet.of(DAY),
                TQueue.of("b", "a"),
                TDeque.of("d", "c"),
                TPriorityQueue.of(3, 1, 2)),
            Containers.class,
            "{'map':{'2030-01-02':1},'sorted':{'9':'a','10':'b'},'set':['2030-01-02'],'queue':['b','a'],'deque':['d','c'],'heap':[1,2,3]}");
    assertThat(copy.map.peek(DAY).peek()).isEqualTo(1L);
    assertThat(copy.set.peek(DAY)).isTrue();
  }

  @Test
  void aSortedSetIsAnArrayInItsOrder() {
    TSortedSet<LocalDate> days = read("['2030-01-03','2030-01-02']", new TypeReference<>() {});
    assertThat(days.peek(DAY)).isTrue();
    assertThat(write(days)).isEqualTo("['2030-01-02','2030-01-03']");
    assertRefused(() -> read("[]", new TypeReference<TSortedSet<Circle>>() {}), "not Comparable");
  }

  @Test
  void aClosedQueueIsItsRemainingItemsAndIsReadAsOpen() {
    TQueue<Integer> queue = TQueue.of(1);
    atomically(queue::close);
    TQueue<?> copy = roundTrip(queue, TQueue.class, "[1]");
    assertThat(atomicallyGet(copy::isClosed)).isFalse();
  }

  record Synchronizers(TMVar<LocalDate> slot, TPromise<LocalDate> promise, TSemaphore permits) {}

  @Test
  void synchronizersAreWhatTheyHoldAndWritingNeverWaits() {
    Synchronizers empty =
        roundTrip(
            new Synchronizers(TMVar.empty(), TPromise.create(), TSemaphore.of(0)),
            Synchronizers.class,
            "{'slot':null,'promise':null,'permits':0}");
    atomically(
        tx -> {
          empty.slot.put(tx, DAY);
          empty.promise.complete(tx, DAY);
          empty.permits.release(tx, 2);
        });
    roundTrip(
        empty, Synchronizers.class, "{'slot':'2030-01-02','promise':'2030-01-02','permits':2}");
  }

  @Test
  void nullMakesAVariableThatHoldsNull() {
    assertThat(read("{'day':null}", Variables.class).day.peek()).isNull();
    assertThat(read("{}", Variables.class).day.peek()).isNull();
    TMap<String, TVar<String>> map = read("{'a':null,'b':null}", new TypeReference<>() {});
    assertThat(map.peek("a")).isNotNull().isNotSameAs(map.peek("b"));
  }

  @Test
  void anUndeclaredTypeIsWrittenByItsClass() {
    assertThat(write(List.of(TVar.of(TVar.of(1)), TMap.of("a", TSet.of(2)), TLong.of(3))))
        .isEqualTo("[1,{'a':[2]},3]");
  }

  @Test
  void badContentsAreRefused() {
    assertRefused(() -> read("{'map':[]}", Containers.class), "map");
    assertRefused(() -> read("{'queue':['a',null]}", Containers.class), "TQueue cannot hold null");
    assertRefused(
        () -> read("{'sorted':{'1':null}}", Containers.class), "TSortedMap cannot hold null");
    assertRefused(() -> read("{'permits':-1}", Synchronizers.class), "TSemaphore", "-1");
    assertRefused(() -> read("{'node':{'words':[]}}", Variables.class), "refs");
    assertRefused(() -> read("[1,'a']", TPriorityQueue.class), "TPriorityQueue");
  }

  @Test
  void aComparatorAndACapacityAreNotInTheDocument() {
    assertThat(write(TPriorityQueue.copyOf(List.of(1, 2), Comparator.<Integer>reverseOrder())))
        .isEqualTo("[2,1]");
    assertThat(write(read("[2,1]", TPriorityQueue.class))).isEqualTo("[1,2]");
    assertRefused(
        () -> read("[]", new TypeReference<TPriorityQueue<Circle>>() {}), "not Comparable");
    TQueue<?> queue = read(write(TQueue.copyOf(List.of(1), 1)), TQueue.class);
    assertThat(queue.asQueue().remainingCapacity()).isEqualTo(Integer.MAX_VALUE);
  }

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME)
  @JsonSubTypes(@JsonSubTypes.Type(value = Circle.class, name = "circle"))
  interface Shape {}

  record Circle(int radius) implements Shape {}

  record Shapes(
      TVar<Shape> one,
      TQueue<Shape> many,
      TMap<String, Shape> named,
      @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "is")
          @JsonSubTypes(@JsonSubTypes.Type(value = Circle.class, name = "o"))
          TDeque<Object> any) {}

  @Test
  void contentsKeepTheirTypeIds() {
    Circle circle = new Circle(1);
    Shapes copy =
        roundTrip(
            new Shapes(TVar.of(circle), TQueue.of(circle), TMap.of("a", circle), TDeque.of(circle)),
            Shapes.class,
            "{'one':{'@type':'circle','radius':1},'many':[{'@type':'circle','radius':1}],'named':{'a':{'@type':'circle','radius':1}},'any':[{'is':'o','radius':1}]}");
    assertThat(copy.one.peek()).isEqualTo(circle);
  }

  record Anything(Object map, Object count, Object queue, TVar<Object> variable) {}

  @Test
  void defaultTypingNamesEntentesClasses() {
    JsonMapper mapper =
        Json.builder()
            .activateDefaultTyping(
                BasicPolymorphicTypeValidator.builder().allowIfSubType("dev.entente.").build())
            .build();
    Anything value =
        new Anything(
            TMap.of("a", new Circle(1)),
            TLong.of(2),
            TQueue.of(new Circle(3)),
            TVar.of(new Circle(4)));
    Anything copy = mapper.readValue(mapper.writeValueAsString(value), Anything.class);
    assertThat(List.<Object>copyOf(((TMap<?, ?>) copy.map).asMap().values()))
        .containsExactly(new Circle(1));
    assertThat(((TLong) copy.count).peek()).isEqualTo(2);
    assertThat((Object) ((TQueue<?>) copy.queue).asQueue().peek()).isEqualTo(new Circle(3));
    assertThat(copy.variable.peek()).isEqualTo(new Circle(4));
  }

  static final class RadiusWriter extends ValueSerializer<Circle> {
    @Override
    public void serialize(Circle key, JsonGenerator out, SerializationContext context) {
      out.writeName("r" + key.radius);
    }
  }

  static final class RadiusReader extends KeyDeserializer {
    @Override
    public Object deserializeKey(String key, DeserializationContext context) {
      return new Circle(Integer.parseInt(key.substring(1)));
    }
  }

  record Annotated(
      @JsonSerialize(keyUsing = RadiusWriter.class, contentUsing = ToStringSerializer.class)
          @JsonDeserialize(keyUsing = RadiusReader.class)
          TMap<Circle, Integer> keys,
      @JsonFormat(pattern = "dd/MM/yyyy") TSet<LocalDate> days,
      @JsonDeserialize(contentAs = Long.class) TArray<Number> numbers,
      @JsonInclude(JsonInclude.Include.NON_EMPTY) @JsonSetter(nulls = Nulls.AS_EMPTY)
          TQueue<String> none,
      @JsonInclude(JsonInclude.Include.NON_ABSENT) TVar<String> absent) {}

  @Test
  void aPropertysAnnotationsReachTheContents() {
    Annotated copy =
        roundTrip(
            new Annotated(
                TMap.of(new Circle(1), 5), TSet.of(DAY), TArray.of(1L), TQueue.of(), TVar.of(null)),
            Annotated.class,
            "{'keys':{'r1':'5'},'days':['02/01/2030'],'numbers':[1]}");
    assertThat(copy.keys.peek(new Circle(1))).isEqualTo(5);
    assertThat(copy.numbers.peek(0)).isEqualTo(1L);
    assertThat(read("{'none':null}", Annotated.class).none.asQueue()).isEmpty();
  }

  @Test
  void whatHasNoContentsIsRefused() {
    TBroadcast<String> news = TBroadcast.create();
    assertRefused(() -> write(news), "Cannot write a TBroadcast");
    assertRefused(() -> write(atomicallyGet(news::subscribe)), "Cannot write a Subscription");
    assertRefused(() -> read("{}", TBroadcast.class), "Cannot read a TBroadcast");
    assertRefused(() -> write(TxnLocal.of(1)), "Cannot write a TxnLocal");
    assertRefused(() -> write(Map.of(TLong.of(1), 1)), "TLong as a map's key");
  }

  @Test
  void aCycleIsRefused() {
    TVar<Object> variable = TVar.of(null);
    TMap<String, Object> map = TMap.create();
    atomically(
        tx -> {
          variable.set(tx, TMVar.of(variable));
          map.put(tx, "self", map);
        });
    assertRefused(() -> write(variable), "holds itself");
    assertRefused(() -> write(map), "nesting depth");
  }

  static final class FinalField {
    public final TMap<String, Integer> stock = TMap.create();
  }

  static final class GetterOnly {
    public TLong getSold() {
      return TLong.of(0);
    }
  }

  static final class MarkedFields {
    @JsonProperty final TMap<String, Integer> stock = TMap.create();

    @JsonProperty(access = JsonProperty.Access.READ_ONLY)
    final TLong sold = TLong.of(0);
  }

  @Test
  void aPropertyThatCannotBeAssignedIsNotSkippedSilently() {
    assertRefused(() -> read("{'stock':{'tea':1}}", FinalField.class), "TMap 'stock'");
    assertRefused(() -> read("{'sold':1}", GetterOnly.class), "TLong 'sold'");
    assertThat(write(read("{'sold':1,'stock':{'tea':1}}", MarkedFields.class)))
        .isEqualTo("{'sold':0,'stock':{'tea':1}}");
  }

  static final class Merged {
    @JsonMerge public TSet<Integer> set = TSet.of(1);
  }

  @Test
  void anExistingObjectIsNotReadInto() {
    assertRefused(() -> Json.MAPPER.readerForUpdating(TVar.of(1)).readValue("2"), "existing TVar");
    assertRefused(() -> read("{'set':[2]}", Merged.class), "existing TSet");
  }

  @JsonIdentityInfo(generator = ObjectIdGenerators.IntSequenceGenerator.class)
  static final class Person {
    public TVar<Person> friend;
    public TQueue<Person> callers;
    public TMap<String, Person> family;
  }

  @Test
  void objectIdsResolveBackwardsAndAreRefusedForwards() {
    Person ann = read("{'@id':1,'friend':1,'family':{'me':1}}", Person.class);
    assertThat(ann.friend.peek()).isSameAs(ann).isSameAs(ann.family.peek("me"));
    assertRefused(
        () -> read("[{'@id':1,'family':{'bob':2}},{'@id':2}]", Person[].class),
        "TMap",
        "object id");
    assertRefused(
        () -> read("{'@id':1,'family':{'bob':2,'cy':{'@id':3}},'friend':{'@id':2}}", Person.class),
        "TMap",
        "object id");
    assertRefused(
        () -> read("[{'@id':1,'callers':[2,1]},{'@id':2}]", Person[].class), "TQueue", "object id");
    assertRefused(
        () -> read("[{'@id':1,'friend':2},{'@id':2}]", Person[].class), "TVar", "object id");
  }
}
