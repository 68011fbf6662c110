package dev.entente.store;

import static dev.entente.store.CodecSamples.decode;
import static dev.entente.store.CodecSamples.text;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.entente.store.CodecSamples.Circle;
import dev.entente.store.CodecSamples.Color;
import dev.entente.store.CodecSamples.Figure;
import dev.entente.store.CodecSamples.Group;
import dev.entente.store.CodecSamples.Mark;
import dev.entente.store.CodecSamples.Nothing;
import dev.entente.store.CodecSamples.Point;
import dev.entente.store.CodecSamples.Round;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.Currency;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import tools.jackson.core.type.TypeReference;

/** The JSON here is in people's stores. A change to it needs a new version of the format. */
class CodecFormatTest {
  private static <T> void golden(Codec<T> codec, T value, String json) {
    for (Codec<T> each : List.of(codec, codec.upgrading(node -> node))) {
      assertThat(text(each.encode("things", value))).isEqualTo(json);
      assertThat(decode(each, json)).isEqualTo(value);
    }
  }

  @SuppressWarnings("unchecked")
  private static <T> void golden(T value, String json) {
    golden(Codec.json((Class<T>) value.getClass()), value, json);
  }

  private static <T> void golden(TypeReference<T> type, T value, String json) {
    golden(Codec.json(type), value, json);
  }

  @Test
  void strings() {
    golden("", "''");
    golden("a/é€😀\uFFFD", "'a/é€😀\uFFFD'");
    golden("\0\037\n\t\\\"", "'\\u0000\\u001F\\n\\t\\\\\\''");
    golden("\uD83Dx\uDE00\uD83D", "'\\uD83Dx\\uDE00\\uD83D'");
    golden('\uD800', "'\\uD800'");
    golden('x', "'x'");
    golden(Codec.json(String.class), null, "null");
  }

  @Test
  void numbers() {
    golden(true, "true");
    golden((byte) -128, "-128");
    golden((short) 300, "300");
    golden(Integer.MIN_VALUE, "-2147483648");
    golden(Long.MIN_VALUE, "-9223372036854775808");
    golden(Codec.json(long.class), -7L, "-7");
    golden(0.1f, "0.1");
    golden(Double.valueOf("2e23"), "2.0E23"); // Java 17 prints 1.9999999999999998E23
    golden(Double.MIN_VALUE, "4.9406564584124654E-324");
    golden(Double.MAX_VALUE, "1.7976931348623157E308");
    golden(0.001, "0.001");
    golden(1e-4, "1.0E-4");
    golden(9999999.0, "9999999.0");
    golden(1e7f, "1.0E7");
    golden(Double.NaN, "'NaN'");
    golden(Float.POSITIVE_INFINITY, "'Infinity'");
    golden(Double.NEGATIVE_INFINITY, "'-Infinity'");
    golden(-0.0, "-0.0");
    golden(-0.0f, "-0.0");
    golden(new BigDecimal("1.500"), "1.500");
    golden(new BigDecimal("0.00"), "0.00");
    golden(new BigDecimal("1E+100000"), "1E+100000");
    golden(BigInteger.TEN.pow(9_999), "1" + "0".repeat(9_999));
  }

  @Test
  void otherScalars() {
    golden(Codec.json(Color.class), Color.GREEN, "'GREEN'");
    golden(new UUID(1, 171), "'00000000-0000-0001-0000-0000000000ab'");
    golden(URI.create("urn:a:b"), "'urn:a:b'");
    golden(Locale.CANADA_FRENCH, "'fr-CA'");
    golden(Locale.ROOT, "'und'");
    golden(Currency.getInstance("EUR"), "'EUR'");
  }

  @Test
  void time() {
    golden(Instant.ofEpochSecond(1, 1), "'1970-01-01T00:00:01.000000001Z'");
    golden(Instant.MIN, "'-1000000000-01-01T00:00:00Z'");
    golden(Instant.MAX, "'+1000000000-12-31T23:59:59.999999999Z'");
    golden(Duration.ofMillis(-500), "'PT-0.5S'");
    golden(Duration.ofSeconds(Long.MIN_VALUE), "'PT-2562047788015215H-30M-8S'");
    golden(Period.of(1, 14, -3), "'P1Y14M-3D'");
    golden(LocalDate.MAX, "'+999999999-12-31'");
    golden(LocalTime.NOON, "'12:00'");
    golden(LocalDateTime.of(2024, 2, 29, 1, 2, 3), "'2024-02-29T01:02:03'");
    golden(OffsetTime.MAX, "'23:59:59.999999999-18:00'");
    golden(OffsetDateTime.parse("2024-01-01T00:00+05:45"), "'2024-01-01T00:00+05:45'");
    ZonedDateTime overlap = LocalDateTime.of(2023, 10, 29, 2, 30).atZone(ZoneId.of("Europe/Paris"));
    golden(overlap, "'2023-10-29T02:30+02:00[Europe/Paris]'");
    golden(overlap.withLaterOffsetAtOverlap(), "'2023-10-29T02:30+01:00[Europe/Paris]'");
    golden(overlap.withZoneSameInstant(ZoneOffset.UTC), "'2023-10-29T00:30Z'");
    golden(Year.of(5), "'5'");
    golden(YearMonth.of(10_000, 1), "'+10000-01'");
    golden(YearMonth.of(-5, 1), "'-0005-01'");
    golden(MonthDay.of(2, 29), "'--02-29'");
    golden(Month.MAY, "'MAY'");
    golden(DayOfWeek.MONDAY, "'MONDAY'");
    golden(ZoneOffset.ofTotalSeconds(61), "'+00:01:01'");
    golden(Codec.json(ZoneId.class), ZoneId.of("UTC"), "'UTC'");
    golden(Codec.json(ZoneId.class), ZoneOffset.UTC, "'Z'");
  }

  private record Box<T>(T content) {}

  @Test
  @SuppressWarnings("EffectivelyPrivate") // only a public method looks like a getter
  void records() {
    record Local(String URL, boolean isOpen) {
      public String getURL() {
        return "other";
      }

      public int getSize() {
        return 1;
      }
    }
    Local local = new Local(null, true);
    assertThat(List.of(local.getURL(), local.getSize())).containsExactly("other", 1);
    golden(local, "{'URL':null,'isOpen':true}");
    golden(new Point(1, 2), "{'y':1,'x':2}");
    golden(new TypeReference<Box<Long>>() {}, new Box<>(1L), "{'content':1}");
  }

  sealed interface Result<T> {}

  record Ok<T>(T value) implements Result<T> {}

  record Failed(String why) implements Result<String> {}

  @Test
  void sealedTypes() {
    golden(new Circle(1), "{'radius':1.0}");
    golden(Codec.json(Figure.class), new Circle(1), "{'Circle':{'radius':1.0}}");
    golden(
        Codec.json(Figure.class),
        new Group(Mark.DOT, List.of(new Nothing())),
        "{'Group':{'first':{'Mark':'DOT'},'rest':[{'Nothing':{}}]}}");
    golden(new TypeReference<Result<Long>>() {}, new Ok<>(1L), "{'Ok':{'value':1}}");
    golden(new TypeReference<Result<String>>() {}, new Failed("x"), "{'Failed':{'why':'x'}}");
  }

  @Test
  void collections() {
    golden(new TypeReference<List<Long>>() {}, Arrays.asList(1L, null), "[1,null]");
    golden(new TypeReference<Set<Color>>() {}, Set.of(Color.RED), "['RED']");
    golden(new TypeReference<EnumSet<Color>>() {}, EnumSet.noneOf(Color.class), "[]");
    golden(new TypeReference<SortedSet<Long>>() {}, new TreeSet<>(Set.of(2L, 1L)), "[1,2]");
    golden(
        new TypeReference<Map<String, Long>>() {},
        Map.of("\0\uD800", 1L),
        "[['\\u0000\\uD800',1]]");
    golden(new TypeReference<Map<String, Long>>() {}, Map.of("\0😀", 1L), "{'\\u0000😀':1}");
    golden(
        new TypeReference<Map<Point, Long>>() {},
        Map.of(new Point(1, 2), 3L),
        "[[{'y':1,'x':2},3]]");
    golden(new TypeReference<SortedMap<Long, Long>>() {}, new TreeMap<>(Map.of(1L, 2L)), "[[1,2]]");
    golden(
        new TypeReference<EnumMap<Color, Long>>() {},
        new EnumMap<>(Map.of(Color.RED, 2L)),
        "[['RED',2]]");
    golden(
        Codec.json(Object.class),
        List.of("a", 1, 1L << 40, 12345678.0, Map.of("b", true)),
        "['a',1,1099511627776,1.2345678E7,{'b':true}]");
  }

  @Test
  void optionals() {
    golden(
        new TypeReference<List<Optional<Optional<String>>>>() {},
        Arrays.asList(
            null, Optional.empty(), Optional.of(Optional.empty()), Optional.of(Optional.of("a"))),
        "[null,[],[[]],[['a']]]");
    golden(OptionalInt.of(1), "[1]");
    golden(OptionalLong.empty(), "[]");
    golden(OptionalDouble.of(Double.NaN), "['NaN']");
  }

  @Test
  @SuppressWarnings("ArrayRecordComponent")
  void arraysAreComparedByContentAtAnyDepth() {
    record Blob(byte[] bytes, Map<String, List<int[]>> more) {}
    golden(new byte[] {0, -1}, "'AP8='");
    golden(new char[] {'a'}, "['a']");
    golden(new double[][] {{-0.0}, null}, "[[-0.0],null]");
    Blob blob = new Blob(new byte[] {1}, Map.of("a", List.of(new int[] {2})));
    String json = "{'bytes':'AQ==','more':{'a':[[2]]}}";
    assertThat(text(Codec.json(Blob.class).encode("things", blob))).isEqualTo(json);
    assertThat(decode(Codec.json(Blob.class), json)).usingRecursiveComparison().isEqualTo(blob);
  }

  static final class Money {
    private final long cents;

    Money(@JsonProperty("cents") long cents) {
      this.cents = cents;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Money money && money.cents == cents;
    }

    @Override
    public int hashCode() {
      return Long.hashCode(cents);
    }
  }

  @Test
  void plainClassesAndOtherFormats() {
    golden(new Money(5), "{'cents':5}");
    Codec<Money> text =
        Codec.text(m -> m.cents + "c", s -> new Money(Long.parseLong(s.replace("c", ""))));
    golden(text, new Money(5), "'5c'");
    golden(text, null, "null");
    golden(Codec.bytes(BigInteger::toByteArray, BigInteger::new), BigInteger.ONE, "'AQ=='");
  }

  @Test
  void keysHaveTheirFieldsSortedByName() {
    record Key(String z, Point at, Color color, LocalDate day, Round round) {}
    Codec<Key> codec = Codec.json(Key.class);
    codec.requireKeyType("things");
    Key key = new Key("a", new Point(1, 2), Color.RED, LocalDate.EPOCH, Mark.DOT);
    String json =
        "{'at':{'x':2,'y':1},'color':'RED','day':'1970-01-01','round':{'Mark':'DOT'},'z':'a'}";
    assertThat(text(codec.encodeKey("things", key))).isEqualTo(json);
    assertThat(decode(codec, json)).isEqualTo(key);
  }
}
