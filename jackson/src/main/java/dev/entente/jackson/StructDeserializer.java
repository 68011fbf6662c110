package dev.entente.jackson;

import static java.util.Objects.requireNonNull;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.DeserializerFactory;
import tools.jackson.databind.deser.std.DelegatingDeserializer;
import tools.jackson.databind.jsontype.TypeDeserializer;

/**
 * Stands in for a struct's bean deserializer, which can be built only once there is a context.
 * Jackson resolves it before any use, and is then handed the bean deserializer, less its updates.
 */
final class StructDeserializer extends ValueDeserializer<Object> {
  private final StructClass struct;
  private final JavaType declared;
  private final Supplier<DeserializerFactory> factory;
  private @Nullable ValueDeserializer<Object> bean;

  StructDeserializer(StructClass struct, JavaType declared, Supplier<DeserializerFactory> factory) {
    this.struct = struct;
    this.declared = declared;
    this.factory = factory;
  }

  @Override
  public void resolve(DeserializationContext context) {
    BeanDescription.Supplier description =
        StructProperties.describe(context.getConfig(), struct, declared);
    // Assigned before it is resolved, since a field may be of the struct's own type.
    bean = factory.get().createBeanDeserializer(context, description.getType(), description);
    bean.resolve(context);
  }

  @Override
  public ValueDeserializer<?> createContextual(
      DeserializationContext context, @Nullable BeanProperty property) {
    return new NewStructsOnly(requireNonNull(bean).createContextual(context, property), struct);
  }

  @Override
  public Object deserialize(JsonParser in, DeserializationContext context) {
    return requireNonNull(bean).deserialize(in, context);
  }

  @Override
  public Object deserializeWithType(
      JsonParser in, DeserializationContext context, TypeDeserializer typeIds) {
    return requireNonNull(bean).deserializeWithType(in, context, typeIds);
  }

  @Override
  public boolean isCachable() {
    return true;
  }

  private static final class NewStructsOnly extends DelegatingDeserializer {
    private final StructClass struct;

    NewStructsOnly(ValueDeserializer<?> bean, StructClass struct) {
      super(bean);
      this.struct = struct;
    }

    @Override
    protected ValueDeserializer<?> newDelegatingInstance(ValueDeserializer<?> bean) {
      return new NewStructsOnly(bean, struct);
    }

    @Override
    public Object deserialize(JsonParser in, DeserializationContext context, Object existing) {
      return Updates.refuse(context, struct.declaration());
    }
  }
}
