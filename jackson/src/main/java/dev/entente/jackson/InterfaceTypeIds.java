package dev.entente.jackson;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.type.WritableTypeId;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.jsontype.TypeIdResolver;
import tools.jackson.databind.jsontype.TypeSerializer;

/** Writes the type id of a struct's interface, where Jackson would name the generated class. */
final class InterfaceTypeIds extends TypeSerializer {
  private final TypeSerializer delegate;
  private final Class<?> declaration;

  InterfaceTypeIds(TypeSerializer delegate, Class<?> declaration) {
    this.delegate = delegate;
    this.declaration = declaration;
  }

  @Override
  public WritableTypeId writeTypePrefix(
      JsonGenerator out, SerializationContext context, WritableTypeId id) {
    TypeIdResolver resolver = delegate.getTypeIdResolver();
    if (id.id == null && resolver != null) {
      // Given a value, Jackson's own resolvers take its class and ignore the type.
      Object value = resolver.getMechanism() == JsonTypeInfo.Id.CUSTOM ? id.forValue : null;
      id.id = resolver.idFromValueAndType(context, value, declaration);
    }
    return delegate.writeTypePrefix(out, context, id);
  }

  @Override
  public WritableTypeId writeTypeSuffix(
      JsonGenerator out, SerializationContext context, WritableTypeId id) {
    return delegate.writeTypeSuffix(out, context, id);
  }

  @Override
  public TypeSerializer forProperty(SerializationContext context, BeanProperty property) {
    return new InterfaceTypeIds(delegate.forProperty(context, property), declaration);
  }

  @Override
  public JsonTypeInfo.As getTypeInclusion() {
    return delegate.getTypeInclusion();
  }

  @Override
  public String getPropertyName() {
    return delegate.getPropertyName();
  }

  @Override
  public TypeIdResolver getTypeIdResolver() {
    return delegate.getTypeIdResolver();
  }
}
