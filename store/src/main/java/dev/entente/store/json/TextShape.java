package dev.entente.store.json;

import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/** A value in the application's own format, as a JSON string. */
final class TextShape extends Shape {
  private static final String CURE =
      "Correct the functions that Codec.text or Codec.bytes was given";

  private final Function<Object, @Nullable String> format;
  private final Function<String, @Nullable Object> parse;

  TextShape(Function<Object, @Nullable String> format, Function<String, @Nullable Object> parse) {
    this.format = format;
    this.parse = parse;
  }

  @Override
  void writeValue(JsonGenerator out, Object value) {
    out.writeString(call("format", format, value));
  }

  @Override
  Object readValue(JsonParser in) {
    expect(in, JsonToken.VALUE_STRING, "a string");
    return call("parse", parse, in.getString());
  }

  @Override
  void requireKey(Set<Shape> visited) {} // the application answers for its own format

  private static <A, R> R call(String name, Function<A, @Nullable R> function, A argument) {
    R result;
    try {
      result = function.apply(argument);
    } catch (RuntimeException e) {
      throw new Refusal("the " + name + " function threw " + e, CURE, e);
    }
    if (result == null) {
      throw new Refusal("the " + name + " function returned null", CURE);
    }
    return result;
  }
}
