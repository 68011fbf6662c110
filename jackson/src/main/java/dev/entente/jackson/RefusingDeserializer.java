package dev.entente.jackson;

import tools.jackson.core.JsonParser;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.deser.std.StdDeserializer;

/** Fails with a message, where Jackson would make an object that is connected to nothing. */
final class RefusingDeserializer extends StdDeserializer<Object> {
  RefusingDeserializer(JavaType type) {
    super(type);
  }

  @Override
  public Object deserialize(JsonParser in, DeserializationContext context) {
    return context.reportBadDefinition(
        handledType(),
        "Cannot read a %s: it belongs to running code. Mark the property @JsonIgnore"
            .formatted(handledType().getSimpleName()));
  }
}
