package dev.entente.store.json;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/** The JSON form of one declared type. Shapes are safe to share between threads. */
abstract class Shape {
  /** Writes a value that is not null. */
  abstract void writeValue(JsonGenerator out, Object value);

  /** Reads a value that is not null, from the parser's current token to the value's last one. */
  abstract Object readValue(JsonParser in);

  /** Returns the value of a field of this type that the stored object lacks. */
  @Nullable Object absent() {
    return null;
  }

  /** Returns whether the type has null. */
  boolean nullable() {
    return true;
  }

  /** Refuses this shape unless equal values have equal JSON, in every JVM. */
  void requireKey(Set<Shape> visited) {
    throw notKey(
        "a collection, an array, an Optional or an Object cannot be a key or a part of one");
  }

  final void write(JsonGenerator out, @Nullable Object value) {
    if (value == null) {
      out.writeNull();
    } else {
      writeValue(out, value);
    }
  }

  final @Nullable Object read(JsonParser in) {
    return in.currentToken() == JsonToken.VALUE_NULL && nullable() ? null : readValue(in);
  }

  final void writeElement(JsonGenerator out, @Nullable Object value, int index) {
    try {
      write(out, value);
    } catch (Refusal e) {
      throw e.within("[" + index + "]");
    }
  }

  final @Nullable Object readElement(JsonParser in, int index) {
    try {
      return read(in);
    } catch (Refusal e) {
      throw e.within("[" + index + "]");
    }
  }

  final void writeField(JsonGenerator out, @Nullable Object value, String name) {
    out.writeName(name);
    try {
      write(out, value);
    } catch (Refusal e) {
      throw e.within("." + brief(name));
    }
  }

  /** Reads the value that follows the name at which the parser stands. */
  final @Nullable Object readField(JsonParser in, String name) {
    in.nextToken();
    try {
      return read(in);
    } catch (Refusal e) {
      throw e.within("." + brief(name));
    }
  }

  static void expect(JsonParser in, JsonToken token, String wanted) {
    if (in.currentToken() != token) {
      throw unexpected(in, wanted);
    }
  }

  static Refusal unexpected(JsonParser in, String wanted) {
    String found =
        switch (in.currentToken()) {
          case START_OBJECT -> "an object";
          case START_ARRAY -> "an array";
          case END_OBJECT, END_ARRAY -> "nothing";
          case VALUE_STRING, PROPERTY_NAME -> '"' + brief(in.getString()) + '"';
          default -> brief(in.getString());
        };
    return Refusal.misfit("the store has " + found + " where the class needs " + wanted);
  }

  static Refusal notKey(String problem) {
    return new Refusal(
        problem,
        "Use strings, numbers, booleans, enums, UUIDs, java.time values or records of those, or"
            + " give the keys a codec from Codec.text or Codec.bytes");
  }

  static Refusal wrongClass(Object value, Class<?> declared) {
    return new Refusal(
        "a " + value.getClass().getName() + " would come back as a " + declared.getName(),
        "Declare the value's own class, or a sealed interface that permits it");
  }

  /** Cuts stored text to a length that suits a message. */
  static String brief(String text) {
    return text.length() <= 80 ? text : text.substring(0, 80) + "...";
  }
}
