package dev.entente.store;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.util.List;

/** Types and assertions that the tests of codecs share. JSON is written with ' for ". */
final class CodecSamples {
  private CodecSamples() {}

  record Point(int y, int x) {}

  enum Color {
    RED,
    GREEN {
      @Override
      public String toString() {
        return "not the name";
      }
    }
  }

  sealed interface Figure {}

  sealed interface Round extends Figure {}

  record Circle(double radius) implements Round {}

  record Group(Figure first, List<Figure> rest) implements Figure {}

  record Nothing() implements Figure {}

  enum Mark implements Round {
    DOT {}
  }

  static String text(byte[] json) {
    return new String(json, StandardCharsets.UTF_8).replace('"', '\'');
  }

  /** Decodes from the middle of an array. */
  static <T> T decode(Codec<T> codec, String json) {
    byte[] bytes = ("1\"" + json.replace('\'', '"') + "1\"").getBytes(StandardCharsets.UTF_8);
    return codec.decode("things", bytes, 2, bytes.length - 4);
  }

  static <T> void refusesToStore(Codec<T> codec, T value, String... words) {
    refuses(() -> codec.encode("things", value), words);
  }

  static void refusesToRead(Codec<?> codec, String json, String... words) {
    refuses(() -> decode(codec, json), words);
  }

  static void refuses(Runnable action, String... words) {
    assertThatThrownBy(action::run)
        .isExactlyInstanceOf(StoreException.class)
        .hasMessageContaining("\"things\"")
        .hasMessageContainingAll(words);
  }
}
