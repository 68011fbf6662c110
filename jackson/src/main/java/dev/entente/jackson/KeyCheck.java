package dev.entente.jackson;

import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.ser.ValueSerializerModifier;
import tools.jackson.databind.ser.jdk.JDKKeySerializers;

/** Keeps Jackson from writing a variable, collection or struct as a key by its {@code toString}. */
final class KeyCheck extends ValueSerializerModifier {
  private static final long serialVersionUID = 1;

  @Override
  public ValueSerializer<?> modifyKeySerializer(
      SerializationConfig config,
      JavaType type,
      BeanDescription.Supplier bean,
      ValueSerializer<?> serializer) {
    if (serializer instanceof JDKKeySerializers.Default
        && Forms.isTransactional(type.getRawClass())) {
      return new RefusingSerializer(
          "Cannot write a %s as a map's key. Give it a key serializer, or mark an immutable field @JsonKey"
              .formatted(type.getRawClass().getSimpleName()));
    }
    return serializer;
  }
}
