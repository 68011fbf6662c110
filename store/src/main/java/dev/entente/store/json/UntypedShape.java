package dev.entente.store.json;

import java.util.List;
import java.util.Map;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;

/**
 * What is declared as Object, as the elements of a raw List are: only JSON's own kinds of value.
 */
final class UntypedShape extends Shape {
  private static final String DECLARE =
      "Declare its type, with Codec.json(TypeReference) if the type is generic";

  private final Shapes shapes;

  UntypedShape(Shapes shapes) {
    this.shapes = shapes;
  }

  @Override
  void writeValue(JsonGenerator out, Object value) {
    if (value instanceof List) {
      shape(List.class).writeValue(out, value);
    } else if (value instanceof Map<?, ?> map) {
      if (!map.keySet().stream().allMatch(MapShape::canBeName)) {
        throw new Refusal(
            "a map with such keys would come back as a list, because its declared type is Object",
            DECLARE);
      }
      shape(Map.class).writeValue(out, value);
    } else if (value instanceof String
        || value instanceof Boolean
        || value instanceof Integer
        || (value instanceof Long whole && whole.longValue() != whole.intValue())
        || (value instanceof Double real && Double.isFinite(real))) {
      shape(value.getClass()).writeValue(out, value);
    } else {
      throw new Refusal(
          "a "
              + value.getClass().getName()
              + " would not come back as one, because its declared type is Object",
          DECLARE);
    }
  }

  @Override
  Object readValue(JsonParser in) {
    Class<?> type =
        switch (in.currentToken()) {
          case START_ARRAY -> List.class;
          case START_OBJECT -> Map.class;
          case VALUE_TRUE, VALUE_FALSE -> Boolean.class;
          case VALUE_NUMBER_FLOAT -> Double.class;
          case VALUE_NUMBER_INT ->
              in.getNumberType() == JsonParser.NumberType.INT ? Integer.class : Long.class;
          default -> String.class;
        };
    return shape(type).readValue(in);
  }

  private Shape shape(Class<?> type) {
    return shapes.of(Shapes.TYPES.constructType(type));
  }
}
