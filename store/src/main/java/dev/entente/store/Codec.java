package dev.entente.store;

import dev.entente.store.json.Binding;
import dev.entente.store.json.Refusal;
import java.util.Base64;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.JsonNode;

/**
 * Turns the keys or values of a stored collection into JSON and back. A codec is immutable.
 *
 * <p>A store decodes each value that it encodes, and refuses one that does not come back equal.
 * Arrays are compared by content. The JSON of a value may have 64 MiB and 500 levels of nesting,
 * that of a key 1,024 bytes, and a number 10,000 characters.
 *
 * <p>A class may gain a field, which is then null, zero, false or an empty {@code Optional} in
 * values that were stored earlier. A number may change to any type that holds the stored values.
 * Most other changes need {@link #upgrading}.
 *
 * @param <T> the type of the keys or values
 */
public final class Codec<T> {
  private final Binding binding;

  private Codec(Binding binding) {
    this.binding = binding;
  }

  /**
   * Returns a codec that stores a class as JSON.
   *
   * <p>The codec handles primitives, strings, big numbers, enums, {@code UUID}, {@code URI}, {@code
   * Locale}, {@code Currency} and the values of {@code java.time}, and records, sealed types,
   * arrays, lists, sets, maps and optionals of those. A field that is declared as a collection
   * interface comes back unmodifiable.
   *
   * <p>Any other class is stored as its fields, apart from transient ones. It needs {@code equals},
   * and a constructor that takes either nothing or every field in order. The parameters must have
   * the fields' names, from {@code javac -parameters} or {@code @JsonProperty}. Jackson's
   * annotations have no other effect, so that changing one never changes what a store can read.
   */
  public static <T> Codec<T> json(Class<T> type) {
    return new Codec<>(Binding.json(Objects.requireNonNull(type, "type")));
  }

  /**
   * Returns a codec that stores a generic type as {@link #json(Class)} would, as in {@code
   * Codec.json(new TypeReference<List<Order>>() {})}.
   */
  public static <T> Codec<T> json(TypeReference<T> type) {
    return new Codec<>(Binding.json(Objects.requireNonNull(type, "type").getType()));
  }

  /**
   * Returns a codec that stores the text from {@code format} as a JSON string. Neither function is
   * given null. If the codec is used for keys, equal keys must give equal text.
   */
  @SuppressWarnings("unchecked") // the binding is given only values of T
  public static <T> Codec<T> text(Function<T, String> format, Function<String, T> parse) {
    Objects.requireNonNull(format, "format");
    Objects.requireNonNull(parse, "parse");
    return new Codec<>(Binding.text(value -> format.apply((T) value), parse::apply));
  }

  /**
   * Returns a codec that stores the bytes from {@code format} as a JSON string, in Base64. Neither
   * function is given null. If the codec is used for keys, equal keys must give equal bytes.
   */
  public static <T> Codec<T> bytes(Function<T, byte[]> format, Function<byte[], T> parse) {
    Objects.requireNonNull(format, "format");
    Objects.requireNonNull(parse, "parse");
    return text(
        value -> Base64.getEncoder().encodeToString(format.apply(value)),
        text -> parse.apply(Base64.getDecoder().decode(text)));
  }

  /**
   * Returns a codec that passes each stored value, other than null, through a function before
   * decoding it. The function may change the node in place, and runs after any that this codec has.
   *
   * <p>The function sees current values as well as old ones, and must leave their meaning alone. A
   * store refuses to write a value that the function would change. This one renames a field:
   *
   * <pre>{@code
   * Codec.json(Account.class).upgrading(node -> {
   *   if (node instanceof ObjectNode account && account.has("name")) {
   *     account.set("owner", account.remove("name"));
   *   }
   *   return node;
   * });
   * }</pre>
   */
  public Codec<T> upgrading(UnaryOperator<JsonNode> upgrade) {
    return new Codec<>(binding.upgrading(Objects.requireNonNull(upgrade, "upgrade")));
  }

  /** Returns the compact UTF-8 JSON of a value, with no NUL in it, or refuses the value. */
  byte[] encode(String collection, @Nullable T value) {
    try {
      return binding.writeValue(value);
    } catch (RuntimeException e) {
      throw failure("Cannot store a value in", collection, e);
    }
  }

  /** Like {@link #encode}, but equal keys give equal bytes if {@link #requireKeyType} passes. */
  byte[] encodeKey(String collection, T key) {
    try {
      return binding.writeKey(key);
    } catch (RuntimeException e) {
      throw failure("Cannot store a key in", collection, e);
    }
  }

  /** Refuses this codec for keys unless equal keys give equal bytes. */
  void requireKeyType(String collection) {
    try {
      binding.requireKeyType();
    } catch (RuntimeException e) {
      throw failure("Cannot use this type for the keys of", collection, e);
    }
  }

  /** Reads a key or a value. */
  @SuppressWarnings("unchecked") // the binding was made for T
  @Nullable T decode(String collection, byte[] json, int offset, int length) {
    try {
      return (T) binding.read(json, offset, length);
    } catch (RuntimeException e) {
      throw failure("Cannot read", collection, e);
    }
  }

  /** Returns whether this codec has an upgrade function. */
  boolean upgrades() {
    return binding.upgrades();
  }

  private static StoreException failure(String action, String collection, RuntimeException e) {
    String start = action + " \"" + collection + "\": ";
    if (!(e instanceof Refusal)) {
      return new StoreException(
          start
              + e
              + ". Check that the value suits its declared type, and that nothing changes it meanwhile.",
          e);
    }
    Throwable cause = e.getCause();
    String message = start + e.getMessage();
    return cause == null ? new StoreException(message) : new StoreException(message, cause);
  }
}
