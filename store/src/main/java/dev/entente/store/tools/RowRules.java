package dev.entente.store.tools;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.entente.store.json.Syntax;
import dev.entente.store.storage.Kind;

/** What a row must be like for a store to load it, whatever the application's types are. */
final class RowRules {
  /** The key of a variable or a counter. */
  static final String ONLY_KEY = "null";

  /** The key of the row that marks a queue as closed. */
  static final String CLOSED_KEY = "-1";

  /** The value of that row, and of each row of a set. */
  static final String PRESENT = "true";

  private RowRules() {}

  /** Throws {@link BadData} unless a collection of this kind can have this compact JSON. */
  static void check(Kind kind, String key, String value) {
    requireFits("key", key, Syntax.MAX_KEY_BYTES);
    requireFits("value", value, Syntax.MAX_VALUE_BYTES);
    if (key.equals(ONLY_KEY) != isSingle(kind)
        || key.startsWith("[")
        || (kind == Kind.QUEUE && !(isLong(key) && Long.parseLong(key) >= -1))) {
      throw new BadData("a " + kind.label() + " cannot have the key " + Json.brief(key));
    }
    if (kind == Kind.COUNTER && !isLong(value)) {
      throw new BadData(
          "a counter holds a whole number that fits in a long, not " + Json.brief(value));
    }
    if (kind != Kind.VARIABLE && value.equals("null")) {
      throw new BadData("the value is null, which only a variable can hold");
    }
    if ((kind == Kind.SET || marksClosed(kind, key)) && !value.equals(PRESENT)) {
      throw new BadData("the value must be true, not " + Json.brief(value));
    }
  }

  static boolean isSingle(Kind kind) {
    return kind == Kind.VARIABLE || kind == Kind.COUNTER;
  }

  static boolean marksClosed(Kind kind, String key) {
    return kind == Kind.QUEUE && key.equals(CLOSED_KEY);
  }

  private static void requireFits(String what, String json, int limit) {
    if (json.length() > limit / 3 && json.getBytes(UTF_8).length > limit) {
      throw new BadData("the " + what + " is longer than the limit of " + limit + " bytes");
    }
  }

  private static boolean isLong(String json) {
    try {
      Long.parseLong(json);
      return true;
    } catch (NumberFormatException e) {
      return false;
    }
  }
}
