package dev.entente.jackson;

import com.fasterxml.jackson.annotation.JsonFormat;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.jsontype.TypeSerializer;
import tools.jackson.databind.ser.SerializerFactory;
import tools.jackson.databind.ser.Serializers;
import tools.jackson.databind.type.CollectionLikeType;
import tools.jackson.databind.type.MapLikeType;
import tools.jackson.databind.type.ReferenceType;

/** Chooses the serializer for each of Entente's types. */
final class SerializerLookup implements Serializers {
  private final Supplier<SerializerFactory> factory;

  SerializerLookup(Supplier<SerializerFactory> factory) {
    this.factory = factory;
  }

  @Override
  public @Nullable ValueSerializer<?> findSerializer(
      SerializationConfig config,
      JavaType type,
      BeanDescription.Supplier bean,
      JsonFormat.Value format) {
    Class<?> raw = type.getRawClass();
    if (Forms.isRefused(raw)) {
      return new RefusingSerializer(
          "Cannot write a %s: it belongs to running code, and has no contents that could be read back. Mark the property @JsonIgnore"
              .formatted(raw.getSimpleName()));
    }
    if (StructClass.of(raw) != null || StructClass.declaresMutableField(raw)) {
      return bean instanceof StructProperties.Description
          ? null
          : new StructSerializer(type, factory);
    }
    // A type that Jackson took from a value's class has not been through ContentTypes.
    return serializerFor(ContentTypes.withContent(type), null, null);
  }

  @Override
  public @Nullable ValueSerializer<?> findReferenceSerializer(
      SerializationConfig config,
      ReferenceType type,
      BeanDescription.Supplier bean,
      JsonFormat.Value format,
      @Nullable TypeSerializer typeIds,
      @Nullable ValueSerializer<Object> content) {
    return serializerFor(type, typeIds, content);
  }

  @Override
  public @Nullable ValueSerializer<?> findCollectionLikeSerializer(
      SerializationConfig config,
      CollectionLikeType type,
      BeanDescription.Supplier bean,
      JsonFormat.Value format,
      @Nullable TypeSerializer typeIds,
      @Nullable ValueSerializer<Object> content) {
    return serializerFor(type, typeIds, content);
  }

  @Override
  public @Nullable ValueSerializer<?> findMapLikeSerializer(
      SerializationConfig config,
      MapLikeType type,
      BeanDescription.Supplier bean,
      JsonFormat.Value format,
      @Nullable ValueSerializer<Object> keys,
      @Nullable TypeSerializer typeIds,
      @Nullable ValueSerializer<Object> content) {
    return serializerFor(type, typeIds, content);
  }

  private static @Nullable ValueSerializer<?> serializerFor(
      JavaType type, @Nullable TypeSerializer typeIds, @Nullable ValueSerializer<Object> content) {
    Form<?, ?> form = Forms.of(type.getRawClass());
    if (form == null) {
      return null;
    }
    return type instanceof ReferenceType reference
        ? new HolderSerializer(form, reference, typeIds, content)
        : new ContentsSerializer(form, type);
  }
}
