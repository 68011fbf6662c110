package dev.entente.store.json;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Base64;
import java.util.Currency;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/** A type whose values are one JSON string, number or boolean. */
final class ScalarShape extends Shape {
  private static final DateTimeFormatter YEAR_MONTH =
      DateTimeFormatter.ofPattern("uuuu-MM", Locale.ROOT);
  private static final Map<Class<?>, ScalarShape> TABLE = new HashMap<>();

  private interface Printer {
    void print(JsonGenerator out, Object value);
  }

  static {
    addText(String.class, text -> text);
    add(Boolean.class, (out, value) -> out.writeBoolean((Boolean) value), ScalarShape::readBoolean);
    addText(Character.class, ScalarShape::parseChar);
    addNumber(Byte.class, in -> (byte) Numbers.whole(in, Byte.MIN_VALUE, Byte.MAX_VALUE, "a byte"));
    addNumber(
        Short.class, in -> (short) Numbers.whole(in, Short.MIN_VALUE, Short.MAX_VALUE, "a short"));
    addNumber(
        Integer.class,
        in -> (int) Numbers.whole(in, Integer.MIN_VALUE, Integer.MAX_VALUE, "an int"));
    addNumber(Long.class, in -> Numbers.whole(in, Long.MIN_VALUE, Long.MAX_VALUE, "a long"));
    addNumber(Float.class, Numbers::readFloat);
    addNumber(Double.class, Numbers::readDouble);
    addNumber(BigInteger.class, Numbers::readBigInteger);
    addNumber(BigDecimal.class, Numbers::readBigDecimal);

    addPrimitive(boolean.class, false);
    addPrimitive(char.class, '\0');
    addPrimitive(byte.class, (byte) 0);
    addPrimitive(short.class, (short) 0);
    addPrimitive(int.class, 0);
    addPrimitive(long.class, 0L);
    addPrimitive(float.class, 0f);
    addPrimitive(double.class, 0d);

    addText(byte[].class, Base64.getEncoder()::encodeToString, Base64.getDecoder()::decode);
    addText(UUID.class, ScalarShape::parseUuid);
    addText(URI.class, URI::create);
    addText(Currency.class, Currency::getInstance);
    addText(
        Locale.class,
        Locale::toLanguageTag,
        tag -> new Locale.Builder().setLanguageTag(tag).build());

    addText(Instant.class, Instant::parse);
    addText(Duration.class, Duration::parse);
    addText(Period.class, Period::parse);
    addText(LocalDate.class, LocalDate::parse);
    addText(LocalTime.class, LocalTime::parse);
    addText(LocalDateTime.class, LocalDateTime::parse);
    addText(OffsetTime.class, OffsetTime::parse);
    addText(OffsetDateTime.class, OffsetDateTime::parse);
    addText(ZonedDateTime.class, ScalarShape::parseZoned);
    addText(MonthDay.class, MonthDay::parse);
    addText(ZoneId.class, ZoneId::of);
    addText(ZoneOffset.class, ZoneOffset::of);
    // The parse methods of these two do not accept all that their toString methods print.
    addText(Year.class, text -> Year.of(Integer.parseInt(text)));
    addText(YearMonth.class, YEAR_MONTH::format, YearMonth::parse);
  }

  private final Class<?> type;
  private final Printer printer;
  private final Function<JsonParser, ?> reader;

  /** The default value of a primitive type; null for any other. */
  private final @Nullable Object zero;

  private ScalarShape(
      Class<?> type, Printer printer, Function<JsonParser, ?> reader, @Nullable Object zero) {
    this.type = type;
    this.printer = printer;
    this.reader = reader;
    this.zero = zero;
  }

  static @Nullable Shape of(Class<?> type) {
    return TABLE.get(type);
  }

  static Shape ofEnum(Class<?> type) {
    Map<String, Object> constants = new HashMap<>();
    for (Object constant : type.getEnumConstants()) {
      constants.put(((Enum<?>) constant).name(), constant);
    }
    String wanted = "a constant of " + type.getName();
    return new ScalarShape(
        type,
        (out, value) -> out.writeString(((Enum<?>) value).name()),
        in -> {
          expect(in, JsonToken.VALUE_STRING, wanted);
          Object constant = constants.get(in.getString());
          if (constant == null) {
            throw unexpected(in, wanted);
          }
          return constant;
        },
        null);
  }

  @Override
  void writeValue(JsonGenerator out, Object value) {
    if (!type.isInstance(value)) {
      throw wrongClass(value, type);
    }
    printer.print(out, value);
  }

  @Override
  Object readValue(JsonParser in) {
    return reader.apply(in);
  }

  @Override
  @Nullable Object absent() {
    return zero;
  }

  @Override
  boolean nullable() {
    return zero == null;
  }

  @Override
  void requireKey(Set<Shape> visited) {
    // Arrays are equal only to themselves, URIs that differ in case can be equal, and the text of
    // a ZonedDateTime or a Locale depends on the tables of the JVM.
    if (type == byte[].class
        || type == URI.class
        || type == ZonedDateTime.class
        || type == Locale.class) {
      throw notKey(
          type.getSimpleName()
              + " cannot be a key or a part of one, because its stored form does not identify it");
    }
  }

  private static void add(Class<?> type, Printer printer, Function<JsonParser, ?> reader) {
    TABLE.put(type, new ScalarShape(type, printer, reader, null));
  }

  private static <T extends Number> void addNumber(Class<T> type, Function<JsonParser, T> reader) {
    add(type, (out, value) -> Numbers.write(out, (Number) value), reader);
  }

  private static void addPrimitive(Class<?> type, Object zero) {
    ScalarShape boxed = Objects.requireNonNull(TABLE.get(zero.getClass()));
    TABLE.put(type, new ScalarShape(boxed.type, boxed.printer, boxed.reader, zero));
  }

  private static <T> void addText(Class<T> type, Function<String, T> parse) {
    addText(type, Object::toString, parse);
  }

  private static <T> void addText(
      Class<T> type, Function<T, String> format, Function<String, T> parse) {
    String wanted = "a value of type " + type.getSimpleName();
    add(
        type,
        (out, value) -> out.writeString(format.apply(type.cast(value))),
        in -> {
          expect(in, JsonToken.VALUE_STRING, wanted);
          String text = in.getString();
          try {
            return parse.apply(text);
          } catch (RuntimeException e) {
            throw unexpected(in, wanted + " (" + e.getMessage() + ")");
          }
        });
  }

  private static Boolean readBoolean(JsonParser in) {
    if (!in.currentToken().isBoolean()) {
      throw unexpected(in, "a boolean");
    }
    return in.currentToken() == JsonToken.VALUE_TRUE;
  }

  private static Character parseChar(String text) {
    if (text.length() != 1) {
      throw new IllegalArgumentException("not one char");
    }
    return text.charAt(0);
  }

  private static UUID parseUuid(String text) {
    UUID id = UUID.fromString(text); // pads short groups, and drops digits from long ones
    if (!id.toString().equalsIgnoreCase(text)) {
      throw new IllegalArgumentException("not in groups of 8, 4, 4, 4 and 12 digits");
    }
    return id;
  }

  /** Keeps the instant if the zone's rules have changed. ZonedDateTime.parse fails on "GMT0". */
  private static ZonedDateTime parseZoned(String text) {
    int bracket = text.indexOf('[');
    if (bracket < 0 || !text.endsWith("]")) {
      return OffsetDateTime.parse(text).toZonedDateTime();
    }
    return OffsetDateTime.parse(text.substring(0, bracket))
        .atZoneSameInstant(ZoneId.of(text.substring(bracket + 1, text.length() - 1)));
  }
}
