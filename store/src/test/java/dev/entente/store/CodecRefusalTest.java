package dev.entente.store;

import static dev.entente.store.CodecSamples.refuses;
import static dev.entente.store.CodecSamples.refusesToStore;
import static dev.entente.store.CodecSamples.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.store.CodecSamples.Color;
import dev.entente.store.CodecSamples.Figure;
import dev.entente.store.CodecSamples.Round;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import tools.jackson.core.type.TypeReference;

/** What a codec will not write. */
class CodecRefusalTest {
  static class Animal {
    String name = "rex";

    @Override
    public boolean equals(Object other) {
      return other instanceof Animal animal && animal.name.equals(name);
    }

    @Override
    public int hashCode() {
      return name.hashCode();
    }
  }

  static class Dog extends Animal {}

  @Test
  void subclassUnderItsParentsType() {
    record Zoo(Set<Animal> animals) {}
    assertThat(text(Codec.json(Dog.class).encode("things", new Dog()))).isEqualTo("{'name':'rex'}");
    refusesToStore(Codec.json(Animal.class), new Dog(), "$Dog would come back as", "sealed");
    refusesToStore(Codec.json(Zoo.class), new Zoo(Set.of(new Dog())), "at $.animals[0]", "$Dog");
    refusesToStore(
        Codec.<Animal>text(a -> a.name, s -> new Animal()), new Dog(), "come back equal");
  }

  @Test
  void valueThatComesBackDifferent() {
    record Growing(int n) {
      Growing {
        n++;
      }
    }
    refusesToStore(Codec.json(Growing.class), new Growing(1), "would not come back equal");
    refusesToStore(
        Codec.json(new TypeReference<SortedSet<String>>() {}),
        new TreeSet<>(Comparator.<String>reverseOrder()),
        "comparator");
    refusesToStore(
        Codec.json(new TypeReference<SortedMap<String, Long>>() {}),
        new TreeMap<>(Comparator.<String>reverseOrder()),
        "comparator");
    refusesToStore(Codec.json(Object.class), 1L, "java.lang.Long", "TypeReference");
    refusesToStore(Codec.json(Object.class), Map.of(1, 2), "key", "TypeReference");
    refusesToStore(Codec.<String>text(s -> s, String::strip), " a", "undo each other");
    refusesToStore(Codec.<String>text(s -> null, s -> s), "a", "format function returned null");
    refusesToStore(Codec.<Long>text(n -> "x", Long::valueOf), 1L, "parse function threw");
  }

  static class NoEquals {}

  sealed interface Twins {}

  interface Left {
    record Same() implements Twins {}
  }

  interface Right {
    record Same() implements Twins {}
  }

  @Test
  void typeWithoutAStoredForm() {
    refusesToStore(Codec.json(NoEquals.class), new NoEquals(), "no equals", "Codec.text");
    refusesToStore(Codec.json(Runnable.class), () -> {}, "abstract and not sealed");
    refusesToStore(Codec.json(Random.class), new Random(1), "belong to the JDK");
    refusesToStore(Codec.json(Twins.class), new Left.Same(), Right.Same.class.getName(), "Rename");
  }

  @Test
  void valuePastALimit() {
    Codec<String> strings = Codec.json(String.class);
    String longest = "\n" + "x".repeat((64 << 20) - 4);
    assertThat(strings.encode("things", longest).length).isEqualTo(64 << 20);
    refusesToStore(strings, longest + "x", "limit of 67108864 bytes");
    refusesToStore(Codec.json(BigInteger.class), BigInteger.TEN.pow(10_000), "limit of 10000");

    Codec<Object> any = Codec.json(Object.class).upgrading(node -> node);
    Object nested = Map.of("k".repeat(60_000), 1);
    for (int depth = 1; depth < 500; depth++) {
      nested = List.of(nested);
    }
    assertThat(text(any.encode("things", nested))).startsWith("[".repeat(499) + "{");
    refusesToStore(any, List.of(nested), "limit of 500 levels");
    Object[] cycle = new Object[1];
    List<Object> list = Arrays.asList(cycle);
    cycle[0] = list;
    refusesToStore(any, list, "contains itself");
  }

  @Test
  void keyPastTheLimit() {
    Codec<String> codec = Codec.json(String.class);
    assertThat(codec.encodeKey("things", "é".repeat(511))).hasSize(1024);
    refuses(() -> codec.encodeKey("things", "é".repeat(511) + "x"), "limit of 1024 bytes");
    refuses(() -> codec.encodeKey("things", "x".repeat(100_000)), "limit of 1024 bytes");
    refuses(() -> codec.encodeKey("things", null), "null");
  }

  @Test
  void keyTypes() {
    record Path(String name, Path parent) {}
    record Caseless(String name) {
      @Override
      public boolean equals(Object other) {
        return other instanceof Caseless that && that.name.equalsIgnoreCase(name);
      }

      @Override
      public int hashCode() {
        return name.length();
      }
    }
    for (Class<?> type :
        List.of(
            String.class,
            int.class,
            Double.class,
            BigDecimal.class,
            Boolean.class,
            Color.class,
            UUID.class,
            Instant.class,
            Path.class,
            Round.class)) {
      Codec.json(type).requireKeyType("things");
    }
    Codec.<URI>text(URI::toString, URI::create).requireKeyType("things");
    for (Class<?> type :
        List.of(
            Object.class,
            Set.class,
            Map.class,
            byte[].class,
            Optional.class,
            ZonedDateTime.class,
            URI.class,
            Animal.class,
            Caseless.class,
            Runnable.class,
            Figure.class)) {
      refuses(() -> Codec.json(type).requireKeyType("things"), "keys of", "records of those");
    }
  }
}
