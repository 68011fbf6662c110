package dev.entente.jackson;

import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.jsonFormatVisitors.JsonFormatVisitorWrapper;
import tools.jackson.databind.jsontype.TypeSerializer;
import tools.jackson.databind.ser.SerializerFactory;
import tools.jackson.databind.util.NameTransformer;

/** Copies a struct in a transaction, and then has Jackson write the copy as a bean. */
final class StructSerializer extends ValueSerializer<Object> {
  /** The key of a document's copies of the structs that have object ids. */
  private static final Object COPIES = new Object();

  private final JavaType declared;
  private final Supplier<SerializerFactory> factory;

  /** Applies to a bean serializer what Jackson has asked of this one. */
  private final BiFunction<SerializationContext, ValueSerializer<?>, ValueSerializer<?>> settings;

  private final boolean unwrapping;

  /** By generated class, of which a declared interface may have several. */
  private final Map<Class<?>, ValueSerializer<?>> beans = new ConcurrentHashMap<>();

  StructSerializer(JavaType declared, Supplier<SerializerFactory> factory) {
    this(declared, factory, (context, bean) -> bean, false);
  }

  private StructSerializer(
      JavaType declared,
      Supplier<SerializerFactory> factory,
      BiFunction<SerializationContext, ValueSerializer<?>, ValueSerializer<?>> settings,
      boolean unwrapping) {
    this.declared = declared;
    this.factory = factory;
    this.settings = settings;
    this.unwrapping = unwrapping;
  }

  @Override
  public ValueSerializer<?> createContextual(
      SerializationContext unused, @Nullable BeanProperty property) {
    return with((context, bean) -> bean.createContextual(context, property), unwrapping);
  }

  @Override
  public ValueSerializer<Object> unwrappingSerializer(NameTransformer names) {
    return with((context, bean) -> bean.unwrappingSerializer(names), true);
  }

  @Override
  public ValueSerializer<?> withFilterId(Object id) {
    return with((context, bean) -> bean.withFilterId(id), unwrapping);
  }

  @Override
  public ValueSerializer<?> withIgnoredProperties(Set<String> names) {
    return with((context, bean) -> bean.withIgnoredProperties(names), unwrapping);
  }

  private StructSerializer with(
      BiFunction<SerializationContext, ValueSerializer<?>, ValueSerializer<?>> setting,
      boolean unwraps) {
    return new StructSerializer(
        declared,
        factory,
        (context, bean) -> setting.apply(context, settings.apply(context, bean)),
        unwraps);
  }

  @Override
  public boolean isUnwrappingSerializer() {
    return unwrapping;
  }

  @Override
  public Class<?> handledType() {
    return declared.getRawClass();
  }

  @Override
  public void serialize(Object value, JsonGenerator out, SerializationContext context) {
    StructClass struct = classOf(value, context);
    ValueSerializer<Object> bean = bean(struct, context);
    bean.serialize(copy(value, struct, bean, context), out, context);
  }

  @Override
  public void serializeWithType(
      Object value, JsonGenerator out, SerializationContext context, TypeSerializer typeIds) {
    StructClass struct = classOf(value, context);
    ValueSerializer<Object> bean = bean(struct, context);
    bean.serializeWithType(
        copy(value, struct, bean, context),
        out,
        context,
        new InterfaceTypeIds(typeIds, struct.declaration()));
  }

  @Override
  public void acceptJsonFormatVisitor(JsonFormatVisitorWrapper visitor, JavaType hint) {
    StructClass struct = StructClass.of(declared.getRawClass());
    if (struct == null) {
      visitor.expectAnyFormat(hint);
    } else {
      bean(struct, visitor.getContext()).acceptJsonFormatVisitor(visitor, hint);
    }
  }

  private StructClass classOf(Object value, SerializationContext context) {
    StructClass struct = StructClass.of(value.getClass());
    return struct != null
        ? struct
        : context.reportBadDefinition(
            declared,
            "Cannot write %s as a %s: it is not a generated struct"
                .formatted(value.getClass().getName(), declared.getRawClass().getName()));
  }

  @SuppressWarnings("unchecked") // It is given only copies of the struct that it was made for.
  private ValueSerializer<Object> bean(StructClass struct, SerializationContext context) {
    ValueSerializer<?> bean = beans.get(struct.declaration());
    if (bean == null) {
      BeanDescription.Supplier description =
          StructProperties.describe(context.getConfig(), struct, declared);
      bean = factory.get().createSerializer(context, description.getType(), description, null);
      bean.resolve(context);
      bean = settings.apply(context, bean);
      beans.put(struct.declaration(), bean);
    }
    return (ValueSerializer<Object>) bean;
  }

  /** Jackson knows an object with an id by its identity, so such a struct is copied only once. */
  private static Object copy(
      Object value, StructClass struct, ValueSerializer<?> bean, SerializationContext context) {
    if (!bean.usesObjectId()) {
      return struct.copy(value);
    }
    @SuppressWarnings("unchecked") // Only this method knows the key.
    IdentityHashMap<Object, Object> copies =
        (IdentityHashMap<Object, Object>) context.getAttribute(COPIES);
    if (copies == null) {
      copies = new IdentityHashMap<>();
      context.setAttribute(COPIES, copies);
    }
    return copies.computeIfAbsent(value, struct::copy);
  }
}
