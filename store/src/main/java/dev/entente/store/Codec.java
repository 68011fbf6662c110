package dev.entente.store;

import java.util.Base64;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Turns the keys or values of a stored collection into JSON and back. */
public final class Codec<T> {
  private static final JsonMapper MAPPER = new JsonMapper();

  private final JavaType type;
  private final Function<T, Object> out;
  private final Function<Object, T> in;
  private final @Nullable UnaryOperator<JsonNode> upgrade;

  private Codec(
      JavaType type,
      Function<T, Object> out,
      Function<Object, T> in,
      @Nullable UnaryOperator<JsonNode> upgrade) {
    this.type = type;
    this.out = out;
    this.in = in;
    this.upgrade = upgrade;
  }

  /** Returns a codec that stores a class as JSON. */
  public static <T> Codec<T> json(Class<T> type) {
    return json(MAPPER.constructType(type));
  }

  /** Returns a codec that stores a generic type as JSON. */
  public static <T> Codec<T> json(TypeReference<T> type) {
    return json(MAPPER.constructType(type));
  }

  @SuppressWarnings("unchecked")
  private static <T> Codec<T> json(JavaType type) {
    return new Codec<>(type, value -> value, value -> (T) value, null);
  }

  /** Returns a codec for a text format. */
  public static <T> Codec<T> text(Function<T, String> format, Function<String, T> parse) {
    return new Codec<>(
        MAPPER.constructType(String.class), format::apply, s -> parse.apply((String) s), null);
  }

  /** Returns a codec for a binary format. */
  public static <T> Codec<T> bytes(Function<T, byte[]> format, Function<byte[], T> parse) {
    return text(
        value -> Base64.getEncoder().encodeToString(format.apply(value)),
        text -> parse.apply(Base64.getDecoder().decode(text)));
  }

  /** Returns a codec that passes each stored value through a function before decoding it. */
  public Codec<T> upgrading(UnaryOperator<JsonNode> next) {
    UnaryOperator<JsonNode> first = upgrade;
    return new Codec<>(type, out, in, first == null ? next : n -> next.apply(first.apply(n)));
  }

  byte[] encode(String collection, @Nullable T value) {
    byte[] json = MAPPER.writeValueAsBytes(value == null ? null : out.apply(value));
    if (value != null && !Objects.deepEquals(value, in.apply(MAPPER.readValue(json, type)))) {
      throw new StoreException("A value for " + collection + " would not come back equal");
    }
    return json;
  }

  byte[] encodeKey(String collection, T key) {
    return encode(collection, key);
  }

  void requireKeyType(String collection) {
    if (type.isContainerType()) {
      throw new StoreException(type + " cannot be the keys of " + collection);
    }
  }

  @Nullable T decode(String collection, byte[] json, int offset, int length) {
    try {
      Object value =
          upgrade == null
              ? MAPPER.readValue(json, offset, length, type)
              : MAPPER.treeToValue(upgrade.apply(MAPPER.readTree(json, offset, length)), type);
      return value == null ? null : in.apply(value);
    } catch (RuntimeException e) {
      throw new StoreException("Cannot read a value of " + collection, e);
    }
  }

  boolean upgrades() {
    return upgrade != null;
  }
}
