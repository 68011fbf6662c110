package dev.entente.store;

import static dev.entente.store.CodecSamples.decode;
import static dev.entente.store.CodecSamples.refuses;
import static dev.entente.store.CodecSamples.refusesToRead;
import static dev.entente.store.CodecSamples.refusesToStore;
import static dev.entente.store.CodecSamples.text;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.entente.store.CodecSamples.Color;
import dev.entente.store.CodecSamples.Figure;
import dev.entente.store.CodecSamples.Point;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Reading what an earlier version of a class stored, or what someone edited. */
class CodecChangeTest {
  @JsonIgnoreProperties(ignoreUnknown = true)
  record Account(String owner, BigDecimal balance) {}

  @Test
  void gainedFieldHasItsTypesDefault() {
    record Wider(
        long x,
        int i,
        boolean b,
        char c,
        double d,
        Integer boxed,
        List<String> list,
        Optional<String> maybe) {}
    assertThat(decode(Codec.json(Wider.class), "{'x':1}"))
        .isEqualTo(new Wider(1, 0, false, '\0', 0, null, null, Optional.empty()));
  }

  @Test
  void lostFieldIsNamedWithItsCure() {
    refusesToRead(
        Codec.json(Account.class), "{'name':null}", "\"name\"", "Account", "upgrade function");
    refusesToRead(
        Codec.json(Figure.class),
        "{'Group':{'rest':[{'Nothing':{'old':1}}]}}",
        "at $.Group.rest[0].Nothing",
        "\"old\"");
  }

  @Test
  void upgradesRunInOrder() {
    Codec<Account> plain = Codec.json(Account.class);
    Codec<Account> codec = plain.upgrading(rename("n", "name")).upgrading(rename("name", "owner"));
    assertThat(decode(codec, "{'n':'a','balance':1.50}"))
        .isEqualTo(new Account("a", new BigDecimal("1.50")));
    assertThat(decode(codec, "null")).isNull();
    assertThat(codec.upgrades()).isTrue();
    assertThat(plain.upgrades()).isFalse();
  }

  private static UnaryOperator<JsonNode> rename(String from, String to) {
    return node -> {
      ObjectNode object = (ObjectNode) node;
      return object.has(from) ? object.set(to, object.remove(from)) : object;
    };
  }

  @Test
  void faultyUpgradeIsNamed() {
    Codec<Long> codec = Codec.json(Long.class);
    refusesToRead(codec.upgrading(node -> null), "1", "returned null");
    refusesToRead(codec.upgrading(node -> node.path("absent")), "1", "MISSING");
    refusesToRead(codec.upgrading(rename("a", "b")), "1", "threw java.lang.ClassCastException");
    refusesToStore(
        codec.upgrading(node -> JsonNodeFactory.instance.numberNode(node.longValue() * 100)),
        1L,
        "upgrade function changes it");
  }

  @Test
  void numberMayChangeToATypeThatHoldsIt() {
    assertThat(decode(Codec.json(Double.class), "9007199254740992")).isEqualTo(0x1p53);
    assertThat(decode(Codec.json(Double.class), "0.10000000000000001")).isEqualTo(0.1);
    assertThat(decode(Codec.json(Float.class), "0.5000000000")).isEqualTo(0.5f);
    assertThat(decode(Codec.json(BigDecimal.class), "7")).isEqualTo(new BigDecimal("7"));
  }

  private static void misfits(Class<?> type, String... stored) {
    for (String json : stored) {
      refusesToRead(Codec.json(type), json, "upgrade function");
    }
  }

  @Test
  void nothingIsCoercedOrCut() {
    misfits(Byte.class, "128", "-129");
    misfits(Short.class, "32768");
    misfits(Integer.class, "2147483648", "1.5", "'1'", "''", "true", "[1]");
    misfits(Long.class, "9223372036854775808", "1e3");
    misfits(BigInteger.class, "1.5");
    misfits(BigDecimal.class, "'NaN'");
    misfits(Float.class, "1e39", "1e-50", "16777217", "0.123456789012");
    misfits(Double.class, "1e309", "1e-400", "9007199254740993", "'1'", "{}");
    misfits(Boolean.class, "1", "'true'");
    misfits(Character.class, "'ab'", "''", "65");
    misfits(String.class, "1", "true", "{}");
    misfits(UUID.class, "'1-1-1-1-1'");
    misfits(LocalDate.class, "'2023-02-29'", "'2023-01-01T10:00'");
    misfits(Color.class, "'BLUE'", "'red'", "0");
    misfits(Point.class, "{'x':null}", "[]");
    misfits(int[].class, "[null]", "[1.5]", "1");
    misfits(Set.class, "[1,1]");
    misfits(Map.class, "{'a':1,'a':2}");
    misfits(Optional.class, "[1,2]", "[null]");
    misfits(
        Figure.class,
        "{'Square':{}}",
        "{}",
        "'DOT'",
        "{'Mark':null}",
        "{'Nothing':{},'Mark':'DOT'}");
    for (String json : List.of("[[]]", "[[1]]", "[[1,2,3]]", "[1]", "[[1,2],[1,3]]", "{}")) {
      refusesToRead(Codec.json(new TypeReference<Map<Long, Long>>() {}), json, "upgrade function");
    }
  }

  @Test
  void constructorThatRejectsAStoredValueIsNamed() {
    record Named(String name) {
      Named {
        Objects.requireNonNull(name, "no name");
      }
    }
    assertThat(decode(Codec.json(Named.class), "{'name':'a'}")).isEqualTo(new Named("a"));
    refusesToRead(Codec.json(Named.class), "{}", "constructor", "no name", "upgrade function");
  }

  @Test
  void malformedJsonIsNamed() {
    for (String json : List.of("", "-", "01", "+1", "1 2", "1x")) {
      refusesToRead(Codec.json(Long.class), json, "stored JSON");
    }
    for (String json : List.of("'", "'a", "'a'b'", "'\n'", "'\\'")) {
      refusesToRead(Codec.json(String.class), json, "stored JSON");
    }
    for (String json : List.of("{", "{'x':", "{'x':1,}", "{'x':1,'x':2}")) {
      refusesToRead(Codec.json(Point.class), json, "stored JSON");
      refusesToRead(Codec.json(Point.class).upgrading(node -> node), json, "stored JSON");
    }
    refuses(
        () -> Codec.json(String.class).decode("things", new byte[] {34, -1, 34}, 0, 3), "UTF-8");
  }

  @JsonTypeInfo(use = JsonTypeInfo.Id.CLASS)
  sealed interface Event {}

  record Started() implements Event {}

  @JsonTypeInfo(use = JsonTypeInfo.Id.CLASS)
  interface Open {}

  record Unlisted() implements Open {}

  @Test
  void storedDataNeverNamesAClass() {
    assertThat(text(Codec.json(Event.class).encode("things", new Started())))
        .isEqualTo("{'Started':{}}");
    String name = Unlisted.class.getName();
    refusesToRead(
        Codec.json(Event.class), "{'@class':'" + Started.class.getName() + "'}", "[Started]");
    refusesToRead(Codec.json(Open.class), "{'@class':'" + name + "'}", "no stored form");
    refusesToRead(Codec.json(Class.class), "'" + name + "'", "no stored form");
  }
}
