package dev.entente.store.json;

import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Reads the commonest keys and values without a parser. */
final class ShortPath {
  /** No number of this many digits overflows a long. */
  private static final int MAX_DIGITS = 18;

  private ShortPath() {}

  /** Returns the value, or null if a parser must decide. */
  static @Nullable Object read(Class<?> type, byte[] json, int offset, int length) {
    if (type == String.class) {
      return string(json, offset, offset + length);
    }
    if (type == Long.class || type == long.class) {
      return whole(json, offset, offset + length);
    }
    if (type == Integer.class || type == int.class) {
      Long value = whole(json, offset, offset + length);
      if (value != null && value.longValue() == value.intValue()) {
        return value.intValue();
      }
    }
    return null;
  }

  private static @Nullable String string(byte[] json, int from, int to) {
    if (to - from < 2 || json[from] != '"' || json[to - 1] != '"') {
      return null;
    }
    for (int i = from + 1; i < to - 1; i++) {
      if (json[i] < ' ' || json[i] == '"' || json[i] == '\\') { // bytes past ASCII are negative
        return null;
      }
    }
    return new String(json, from + 1, to - from - 2, StandardCharsets.ISO_8859_1);
  }

  private static @Nullable Long whole(byte[] json, int from, int to) {
    int first = from < to && json[from] == '-' ? from + 1 : from;
    int digits = to - first;
    if (digits < 1 || digits > MAX_DIGITS || (digits > 1 && json[first] == '0')) {
      return null;
    }
    long value = 0;
    for (int i = first; i < to; i++) {
      if (json[i] < '0' || json[i] > '9') {
        return null;
      }
      value = value * 10 + (json[i] - '0');
    }
    return first == from ? value : -value;
  }
}
