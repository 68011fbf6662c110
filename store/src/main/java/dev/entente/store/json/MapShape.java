package dev.entente.store.json;

import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.JavaType;

/**
 * A map: a JSON object if every key can be a field's name, and otherwise an array of [key, value]
 * pairs. A string can be a name unless it has half a surrogate pair, which Jackson refuses there.
 */
final class MapShape extends Shape {
  private static final String PAIR = "a [key, value] pair";

  private final Class<?> type;
  private final boolean stringKeys;
  private final Shape keys;
  private final Shape values;
  private final Supplier<Map<@Nullable Object, @Nullable Object>> empty;

  MapShape(JavaType type, Shapes shapes) {
    this.type = type.getRawClass();
    empty = factory(type);
    stringKeys =
        type.getKeyType().hasRawClass(String.class) || type.getKeyType().isJavaLangObject();
    keys = shapes.of(type.getKeyType());
    values = shapes.of(type.getContentType());
  }

  @Override
  void writeValue(JsonGenerator out, Object value) {
    Map<?, ?> map = (Map<?, ?>) value;
    if (stringKeys && map.keySet().stream().allMatch(MapShape::canBeName)) {
      out.writeStartObject();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        values.writeField(out, entry.getValue(), (String) entry.getKey());
      }
      out.writeEndObject();
    } else {
      out.writeStartArray();
      int index = 0;
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        out.writeStartArray();
        keys.writeElement(out, entry.getKey(), index);
        values.writeElement(out, entry.getValue(), index++);
        out.writeEndArray();
      }
      out.writeEndArray();
    }
  }

  @Override
  Object readValue(JsonParser in) {
    Map<@Nullable Object, @Nullable Object> map = empty.get();
    int count = 0;
    if (stringKeys && in.currentToken() == JsonToken.START_OBJECT) {
      for (String name = in.nextName(); name != null; name = in.nextName(), count++) {
        map.put(name, values.readField(in, name));
      }
    } else {
      expect(
          in, JsonToken.START_ARRAY, stringKeys ? "an object" : "an array of [key, value] pairs");
      for (; in.nextToken() != JsonToken.END_ARRAY; count++) {
        expect(in, JsonToken.START_ARRAY, PAIR);
        map.put(readHalf(in, keys, count), readHalf(in, values, count));
        in.nextToken();
        expect(in, JsonToken.END_ARRAY, "the end of " + PAIR);
      }
    }
    if (map.size() != count) {
      throw Refusal.misfit("two keys of a map are equal once they are read");
    }
    // An interface gets an unmodifiable map, since a change in place would not be stored.
    if (!type.isInterface()) {
      return map;
    }
    return map instanceof NavigableMap<?, ?> sorted
        ? Collections.unmodifiableNavigableMap(sorted)
        : Collections.unmodifiableMap(map);
  }

  static boolean canBeName(@Nullable Object key) {
    return key instanceof String name && name.codePoints().noneMatch(Syntax::isHalfAPair);
  }

  private static @Nullable Object readHalf(JsonParser in, Shape shape, int index) {
    if (in.nextToken() == JsonToken.END_ARRAY) {
      throw unexpected(in, "both halves of " + PAIR);
    }
    return shape.readElement(in, index);
  }

  @SuppressWarnings({"unchecked", "rawtypes"})
  private static Supplier<Map<@Nullable Object, @Nullable Object>> factory(JavaType type) {
    Class<?> raw = type.getRawClass();
    if (raw == Map.class || raw == LinkedHashMap.class) {
      return LinkedHashMap::new;
    } else if (raw == HashMap.class) {
      return HashMap::new;
    } else if (raw == SortedMap.class || raw == NavigableMap.class || raw == TreeMap.class) {
      return TreeMap::new;
    } else if (raw == EnumMap.class && type.getKeyType().getRawClass().isEnum()) {
      return () -> new EnumMap(type.getKeyType().getRawClass());
    }
    throw new Refusal(
        "the map class " + raw.getName() + " has no stored form",
        "Declare it as a Map, or " + Refusal.OWN_CODEC);
  }
}
