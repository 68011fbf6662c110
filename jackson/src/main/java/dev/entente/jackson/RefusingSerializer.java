package dev.entente.jackson;

import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.jsontype.TypeSerializer;

/** Fails with a message, where Jackson would write something that means nothing. */
final class RefusingSerializer extends ValueSerializer<Object> {
  private final String message;

  RefusingSerializer(String message) {
    this.message = message;
  }

  @Override
  public void serialize(Object value, JsonGenerator out, SerializationContext context) {
    context.reportBadDefinition(value.getClass(), message);
  }

  @Override
  public void serializeWithType(
      Object value, JsonGenerator out, SerializationContext context, TypeSerializer typeIds) {
    serialize(value, out, context);
  }
}
