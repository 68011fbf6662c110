package dev.entente.store.json;

import java.lang.reflect.Type;
import java.util.HashSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;

/** Writes and reads whole keys and values of one type. A method that fails throws a Refusal. */
public final class Binding {
  private final Class<?> type;
  private final Shape values;
  private final Shape keys;
  private final List<UnaryOperator<JsonNode>> upgrades;

  private Binding(Class<?> type, Shape values, Shape keys, List<UnaryOperator<JsonNode>> upgrades) {
    this.type = type;
    this.values = values;
    this.keys = keys;
    this.upgrades = upgrades;
  }

  /** Binds a type to its shape. */
  public static Binding json(Type type) {
    JavaType resolved = Shapes.TYPES.constructType(type);
    return new Binding(
        resolved.getRawClass(),
        new Shapes(false).of(resolved),
        new Shapes(true).of(resolved),
        List.of());
  }

  /** Binds values to strings through a pair of functions. */
  public static Binding text(
      Function<Object, @Nullable String> format, Function<String, @Nullable Object> parse) {
    Shape shape = new TextShape(format, parse);
    return new Binding(Object.class, shape, shape, List.of());
  }

  /** Returns a binding with one more upgrade function, which runs after the others. */
  public Binding upgrading(UnaryOperator<JsonNode> upgrade) {
    return new Binding(
        type, values, keys, Stream.concat(upgrades.stream(), Stream.of(upgrade)).toList());
  }

  /** Returns whether there is an upgrade function. */
  public boolean upgrades() {
    return !upgrades.isEmpty();
  }

  /** Refuses a type whose equal values could be written differently. */
  public void requireKeyType() {
    keys.requireKey(new HashSet<>());
  }

  /** Returns the JSON of a value that will come back equal. */
  public byte[] writeValue(@Nullable Object value) {
    return write(values, Syntax.MAX_VALUE_BYTES, value);
  }

  /** Returns the canonical JSON of a key that will come back equal. */
  public byte[] writeKey(@Nullable Object key) {
    if (key == null) {
      throw new Refusal("it is null", "Use a key that is not null");
    }
    return write(keys, Syntax.MAX_KEY_BYTES, key);
  }

  /** Reads a key or a value, after upgrading it. */
  public @Nullable Object read(byte[] json, int offset, int length) {
    if (upgrades.isEmpty()) {
      return readCurrent(json, offset, length);
    }
    JsonNode tree = upgrade(Syntax.read(json, offset, length, Trees::read));
    byte[] current = Syntax.write(Syntax.MAX_VALUE_BYTES, out -> Trees.write(out, tree));
    return readCurrent(current, 0, current.length);
  }

  private @Nullable Object readCurrent(byte[] json, int offset, int length) {
    Object value = ShortPath.read(type, json, offset, length);
    return value != null
        ? value
        : Syntax.<@Nullable Object>read(json, offset, length, this::readRoot);
  }

  private @Nullable Object readRoot(JsonParser in) {
    return in.currentToken() == JsonToken.VALUE_NULL ? null : values.readValue(in);
  }

  private JsonNode upgrade(JsonNode stored) {
    JsonNode tree = stored;
    for (int i = 0; i < upgrades.size() && !tree.isNull(); i++) {
      try {
        tree = upgrades.get(i).apply(tree);
      } catch (RuntimeException e) {
        throw new Refusal(
            "the upgrade function threw " + e, "Make it accept both old and current values", e);
      }
      if (tree == null) {
        throw new Refusal("the upgrade function returned null", "Make it return the node");
      }
    }
    return tree;
  }

  private byte[] write(Shape shape, int limit, @Nullable Object value) {
    byte[] json = Syntax.write(limit, out -> shape.write(out, value));
    // The upgrade functions take part, since they will see this JSON when the store next opens.
    if (Equality.same(value, read(json, 0, json.length))) {
      return json;
    }
    if (upgrades() && Equality.same(value, readCurrent(json, 0, json.length))) {
      throw new Refusal(
          "it would not come back equal, because the upgrade function changes it",
          "Make the function leave a current value as it is");
    }
    throw new Refusal(
        "it would not come back equal",
        shape instanceof TextShape
            ? "Make the codec's two functions undo each other, and give the class an equals method"
            : "Look for an equals that compares identities or transient fields, a constructor that"
                + " changes its arguments again, a subclass, or a sorted collection with a comparator");
  }
}
