package dev.entente.jackson;

import com.fasterxml.jackson.annotation.JsonCreator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.KeyDeserializer;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.DeserializerFactory;
import tools.jackson.databind.deser.Deserializers;
import tools.jackson.databind.introspect.AnnotatedClass;
import tools.jackson.databind.jsontype.TypeDeserializer;
import tools.jackson.databind.type.CollectionLikeType;
import tools.jackson.databind.type.MapLikeType;
import tools.jackson.databind.type.ReferenceType;

/** Chooses the deserializer for each of Entente's types. */
final class DeserializerLookup implements Deserializers {
  private final Supplier<DeserializerFactory> factory;

  DeserializerLookup(Supplier<DeserializerFactory> factory) {
    this.factory = factory;
  }

  @Override
  public boolean hasDeserializerFor(DeserializationConfig config, Class<?> type) {
    return Forms.isTransactional(type);
  }

  @Override
  public @Nullable ValueDeserializer<?> findBeanDeserializer(
      JavaType type, DeserializationConfig config, BeanDescription.Supplier bean) {
    Class<?> raw = type.getRawClass();
    if (Forms.isRefused(raw)) {
      return new RefusingDeserializer(type);
    }
    StructClass struct = StructClass.of(raw);
    if (struct == null) {
      // A type that Jackson took from a type id has not been through ContentTypes.
      return deserializerFor(ContentTypes.withContent(type), null, null);
    }
    return bean instanceof StructProperties.Description || hasCreator(bean.getClassInfo())
        ? null
        : new StructDeserializer(struct, type, factory);
  }

  @Override
  public @Nullable ValueDeserializer<?> findReferenceDeserializer(
      ReferenceType type,
      DeserializationConfig config,
      BeanDescription.Supplier bean,
      @Nullable TypeDeserializer typeIds,
      @Nullable ValueDeserializer<?> content) {
    return deserializerFor(type, typeIds, content);
  }

  @Override
  public @Nullable ValueDeserializer<?> findCollectionLikeDeserializer(
      CollectionLikeType type,
      DeserializationConfig config,
      BeanDescription.Supplier bean,
      @Nullable TypeDeserializer typeIds,
      @Nullable ValueDeserializer<?> content) {
    return deserializerFor(type, typeIds, content);
  }

  @Override
  public @Nullable ValueDeserializer<?> findMapLikeDeserializer(
      MapLikeType type,
      DeserializationConfig config,
      BeanDescription.Supplier bean,
      @Nullable KeyDeserializer keys,
      @Nullable TypeDeserializer typeIds,
      @Nullable ValueDeserializer<?> content) {
    return deserializerFor(type, typeIds, content);
  }

  private static @Nullable ValueDeserializer<?> deserializerFor(
      JavaType type, @Nullable TypeDeserializer typeIds, @Nullable ValueDeserializer<?> content) {
    Form<?, ?> form = Forms.of(type.getRawClass());
    if (form == null) {
      return null;
    }
    return form.holdsOneValue()
        ? new HolderDeserializer(form, type, typeIds, content)
        : new ContentsDeserializer(form, type, null);
  }

  private static boolean hasCreator(AnnotatedClass struct) {
    return struct.getFactoryMethods().stream()
        .anyMatch(method -> method.hasAnnotation(JsonCreator.class));
  }
}
