package dev.entente.jackson;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import tools.jackson.core.JacksonException;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.json.JsonMapper;

/** A mapper for tests, whose documents are typed with single quotes. */
final class Json {
  static final JsonMapper MAPPER = builder().build();

  private Json() {}

  static JsonMapper.Builder builder() {
    return JsonMapper.builder().findAndAddModules();
  }

  static String write(Object value) {
    return MAPPER.writeValueAsString(value).replace('"', '\'');
  }

  static <T> T read(String json, Class<T> type) {
    return MAPPER.readValue(json.replace('\'', '"'), type);
  }

  static <T> T read(String json, TypeReference<T> type) {
    return MAPPER.readValue(json.replace('\'', '"'), type);
  }

  /** Asserts that the value is written as the document, as is what is read from it. */
  static <T> T roundTrip(T value, Class<T> type, String json) {
    assertThat(write(value)).isEqualTo(json);
    T copy = read(json, type);
    assertThat(write(copy)).isEqualTo(json);
    return copy;
  }

  static void assertRefused(Runnable action, String... words) {
    assertThatThrownBy(action::run)
        .isInstanceOf(JacksonException.class)
        .hasMessageContainingAll(words);
  }
}
