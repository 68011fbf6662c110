package dev.entente.jackson;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyGet;
import static dev.entente.jackson.Json.assertRefused;
import static dev.entente.jackson.Json.read;
import static dev.entente.jackson.Json.roundTrip;
import static dev.entente.jackson.Json.write;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonAnySetter;
import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonIdentityInfo;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonKey;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeName;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.annotation.ObjectIdGenerators;
import dev.entente.Struct;
import dev.entente.Txn;
import dev.entente.collection.TMap;
import dev.entente.collection.TQueue;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.NullMarked;
import org.jspecify.annotations.NullUnmarked;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.annotation.JsonNaming;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.ser.BeanPropertyWriter;
import tools.jackson.databind.ser.ValueSerializerModifier;

@NullUnmarked
class StructsTest {
  private static final LocalDate DAY = LocalDate.of(2030, 1, 2);

  interface Owned<T> {
    @JsonProperty("holder")
    T owner(Txn tx);

    void setOwner(Txn tx, T value);
  }

  @Struct
  @NullMarked
  interface Account extends Owned<String> {
    String getURLPath();

    long balance(Txn tx);

    void setBalance(Txn tx, long value);

    boolean isDefault(Txn tx);

    void setDefault(Txn tx, boolean value);

    @Nullable Account next(Txn tx);

    void setNext(Txn tx, @Nullable Account value);
  }

  private static Account account(Account next) {
    return StructsTest_AccountStruct.of("Ann", "/a", 5, true, next);
  }

  private static final String ANN =
      "{'holder':'Ann','urlPath':'/a','balance':5,'default':true,'next':null}";

  @Test
  void fieldsAreWrittenInTheirOrder() {
    Account copy = roundTrip(account(account(null)), Account.class, ANN.replace("null", ANN));
    atomically(tx -> copy.setBalance(tx, 6));
    assertThat(write(copy)).contains("'balance':6");
  }

  @Test
  void aDeclaredInterfaceGivesItsOwnFields() {
    assertThat(Json.MAPPER.writerFor(Account.class).writeValueAsString(account(null)))
        .isEqualTo(ANN.replace('\'', '"'));
    assertThat(Json.MAPPER.writerFor(Owned.class).writeValueAsString(account(null)))
        .isEqualTo("{\"holder\":\"Ann\"}");
  }

  @Test
  void aMissingValueThatCannotBeNullIsRefused() {
    assertRefused(() -> read(ANN.replace("'urlPath':'/a',", ""), Account.class), "urlPath");
  }

  @Struct
  interface Box<T> {
    T item(Txn tx);

    void setItem(Txn tx, T value);

    TMap<String, List<T>> more();
  }

  record Boxes(Box<LocalDate> day, Box<ContentsTest.Shape> shape) {}

  @Test
  void typeArgumentsReachTheFields() {
    Boxes copy =
        roundTrip(
            new Boxes(
                StructsTest_BoxStruct.of(DAY, TMap.of("a", List.of(DAY))),
                StructsTest_BoxStruct.of(new ContentsTest.Circle(1), TMap.of())),
            Boxes.class,
            "{'day':{'item':'2030-01-02','more':{'a':['2030-01-02']}},'shape':{'item':{'@type':'circle','radius':1},'more':{}}}");
    assertThat(copy.day.more().peek("a"))
        .containsExactly(DAY)
        .containsExactly(atomicallyGet(copy.day::item));
  }

  @Struct
  @JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
  interface Order {
    @JsonFormat(pattern = "dd/MM/yyyy")
    @JsonAlias("due")
    LocalDate dueDay(Txn tx);

    void setDueDay(Txn tx, LocalDate value);

    @JsonIgnore
    String secret(Txn tx);

    void setSecret(Txn tx, String value);

    @JsonIgnore
    int hidden();

    String note(Txn tx);

    @JsonInclude(JsonInclude.Include.NON_NULL)
    void setNote(Txn tx, String value);

    @JsonProperty(access = JsonProperty.Access.WRITE_ONLY)
    String password();

    @JsonProperty(access = JsonProperty.Access.READ_ONLY)
    String status();

    @JsonProperty(access = JsonProperty.Access.READ_ONLY)
    default int getYear() {
      return atomicallyGet(this::dueDay).getYear();
    }
  }

  @Test
  void annotationsOnAccessorsAreHonoured() {
    assertThat(write(StructsTest_OrderStruct.of(DAY, "s", 1, null, "p", "open")))
        .isEqualTo("{'due_day':'02/01/2030','status':'open','year':2030}");
    Order order =
        read(
            "{'due':'02/01/2030','secret':'s','hidden':1,'password':'p','status':'x'}",
            Order.class);
    assertThat(order)
        .hasToString(
            "Order[dueDay=2030-01-02, secret=null, hidden=0, note=null, password=p, status=null]");
  }

  @Test
  void aStrictMapperReadsWhatItWrote() {
    JsonMapper strict =
        Json.builder().enable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES).build();
    String json =
        strict.writeValueAsString(StructsTest_OrderStruct.of(DAY, "s", 1, "n", "p", "open"));
    assertThat(atomicallyGet(strict.readValue(json, Order.class)::note)).isEqualTo("n");
  }

  @Struct
  interface Flat {
    @JsonUnwrapped
    Account account(Txn tx);

    void setAccount(Txn tx, Account value);

    int size();
  }

  @Test
  void aStructCanBeUnwrapped() {
    roundTrip(
        StructsTest_FlatStruct.of(account(null), 1), Flat.class, ANN.replace("}", ",'size':1}"));
  }

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME)
  @JsonSubTypes({
    @JsonSubTypes.Type(value = Dog.class, name = "dog"),
    @JsonSubTypes.Type(Ghost.class)
  })
  interface Pet {}

  @Struct
  interface Dog extends Pet {
    char size(Txn tx);

    void setSize(Txn tx, char value);
  }

  @Struct
  @JsonTypeName("ghost")
  interface Ghost extends Pet {}

  record Pets(TQueue<Pet> pets, @JsonTypeInfo(use = JsonTypeInfo.Id.CLASS) Dog best) {}

  @Test
  void aTypeIdNamesTheInterface() {
    Dog dog = StructsTest_DogStruct.of('L');
    roundTrip(
        new Pets(TQueue.of(dog, StructsTest_GhostStruct.of()), dog),
        Pets.class,
        "{'pets':[{'@type':'dog','size':'L'},{'@type':'ghost'}],'best':{'@class':'dev.entente.jackson.StructsTest$Dog','size':'L'}}");
  }

  @Struct
  @JsonIdentityInfo(generator = ObjectIdGenerators.IntSequenceGenerator.class)
  interface Node {
    Node next(Txn tx);

    void setNext(Txn tx, Node value);
  }

  @Test
  void objectIdsKeepSharingAndWriteACycleThatCannotBeRead() {
    Node node = StructsTest_NodeStruct.of(null);
    Node[] copy = roundTrip(new Node[] {node, node}, Node[].class, "[{'@id':1,'next':null},1]");
    assertThat(copy[0]).isSameAs(copy[1]);
    atomically(tx -> node.setNext(tx, node));
    assertThat(write(node)).isEqualTo("{'@id':1,'next':1}");
    assertRefused(() -> read(write(node), Node.class), "forward reference");
    assertRefused(
        () -> read("[{'@id':1,'next':2},{'@id':2,'next':null}]", Node[].class),
        "forward reference");
  }

  @Test
  void aCycleWithoutIdsIsRefused() {
    Account account = account(null);
    atomically(tx -> account.setNext(tx, account));
    assertRefused(() -> write(account), "nesting depth");
  }

  @Test
  void anExistingStructIsNotReadInto() {
    Account account = account(null);
    assertRefused(
        () -> Json.MAPPER.readerForUpdating(account).readValue("{\"balance\":9}"),
        "existing Account");
    assertThat(write(account)).isEqualTo(ANN);
  }

  @Struct
  interface Code {
    @JsonKey
    String text();

    @JsonValue
    default String json() {
      return text();
    }

    @JsonCreator
    static Code parse(String text) {
      return StructsTest_CodeStruct.of(text);
    }
  }

  @Test
  void aStructMayChooseItsOwnFormAndKey() {
    assertThat(write(Map.of(roundTrip(Code.parse("a"), Code.class, "'a'"), 1)))
        .isEqualTo("{'a':1}");
    assertRefused(() -> write(Map.of(account(null), 1)), "Account as a map's key");
  }

  @Struct
  interface Open {
    @JsonIgnore
    TMap<String, Integer> rest();

    @JsonAnyGetter
    default Map<String, Integer> others() {
      return rest().asMap();
    }

    @JsonAnySetter
    default void other(String key, int value) {
      rest().asMap().put(key, value);
    }

    @JsonCreator
    static Open create() {
      return StructsTest_OpenStruct.of(TMap.create());
    }
  }

  @Struct
  interface Noted {
    String note(Txn tx);

    void setNote(Txn tx, String value);

    @JsonAnySetter
    default void other(String key, int value) {
      atomically(tx -> setNote(tx, key + value));
    }
  }

  @Test
  void defaultMethodsMayTakeAndGiveOtherProperties() {
    roundTrip(StructsTest_OpenStruct.of(TMap.of("a", 1)), Open.class, "{'a':1}");
    assertThat(write(read("{'a':1}", Noted.class))).isEqualTo("{'note':'a1'}");
  }

  @Struct
  interface Computed {
    @JsonProperty
    default long total(Txn tx) {
      return 0;
    }
  }

  @Struct
  interface Twins {
    int size();

    int getSize();
  }

  @Struct
  interface Valued {
    @JsonValue
    int size();
  }

  @Test
  void whatJacksonWouldDropIsRefused() {
    assertRefused(() -> write(StructsTest_ComputedStruct.of()), "default method total");
    assertRefused(() -> write(StructsTest_TwinsStruct.of(1, 2)), "named 'size'");
    assertRefused(() -> write(StructsTest_ValuedStruct.of(1)), "@JsonValue");
  }

  @Test
  void mixInsAndLaterModulesApplyAndTheEngineStaysHidden() {
    interface MixIn {
      @JsonProperty("cents")
      long balance(Txn tx);
    }
    ValueSerializerModifier withoutPath =
        new ValueSerializerModifier() {
          private static final long serialVersionUID = 1;

          @Override
          public List<BeanPropertyWriter> changeProperties(
              SerializationConfig config,
              BeanDescription.Supplier bean,
              List<BeanPropertyWriter> properties) {
            properties.removeIf(property -> property.getName().equals("urlPath"));
            return properties;
          }
        };
    JsonMapper mapper =
        Json.builder()
            .addMixIn(Account.class, MixIn.class)
            .addModule(new SimpleModule("hide").setSerializerModifier(withoutPath))
            .changeDefaultVisibility(checker -> checker.with(JsonAutoDetect.Visibility.ANY))
            .build();
    assertThat(mapper.writeValueAsString(account(null)).replace('"', '\''))
        .isEqualTo("{'holder':'Ann','cents':5,'default':true,'next':null}");
  }
}
