package dev.entente.jackson;

import dev.entente.TArray;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.std.StdDeserializer;
import tools.jackson.databind.jsontype.TypeDeserializer;
import tools.jackson.databind.util.AccessPattern;

/** Has Jackson read a plain value, and makes an object with those contents. */
final class ContentsDeserializer extends StdDeserializer<Object> {
  private final Form<?, ?> form;
  private final JavaType type;

  /** Null until Jackson has said which property this deserializer is for. */
  private final @Nullable ValueDeserializer<Object> plain;

  ContentsDeserializer(Form<?, ?> form, JavaType type, @Nullable ValueDeserializer<Object> plain) {
    super(type);
    this.form = form;
    this.type = type;
    this.plain = plain;
  }

  @Override
  public ValueDeserializer<?> createContextual(
      DeserializationContext context, @Nullable BeanProperty property) {
    return new ContentsDeserializer(form, type, find(context, property));
  }

  @Override
  public @Nullable Object deserialize(JsonParser in, DeserializationContext context) {
    Object contents = (plain == null ? find(context, null) : plain).deserialize(in, context);
    if (contents == null) {
      return null;
    }
    if (contents instanceof Map<?, ?> mappings) {
      rejectNulls(mappings.values(), context);
      requireOrder(type.getKeyType(), mappings.keySet(), context);
    } else if (contents instanceof List<?> items && form.type() != TArray.class) {
      rejectNulls(items, context);
      requireOrder(type.getContentType(), items, context);
    }
    Staging.copied(contents, form.type());
    try {
      return form.create(contents);
    } catch (IllegalArgumentException | ClassCastException | NullPointerException e) {
      throw context.instantiationException(form.type(), e);
    }
  }

  @Override
  public Object deserializeWithType(
      JsonParser in, DeserializationContext context, TypeDeserializer typeIds) {
    return typeIds.deserializeTypedFromScalar(in, context);
  }

  @Override
  public Object deserialize(JsonParser in, DeserializationContext context, Object existing) {
    return Updates.refuse(context, form.type());
  }

  @Override
  public Boolean supportsUpdate(DeserializationConfig config) {
    return Updates.supported();
  }

  @Override
  public @Nullable Object getEmptyValue(DeserializationContext context) {
    Object contents = (plain == null ? find(context, null) : plain).getEmptyValue(context);
    return contents == null ? null : form.create(contents);
  }

  @Override
  public AccessPattern getEmptyAccessPattern() {
    return AccessPattern.DYNAMIC;
  }

  private ValueDeserializer<Object> find(
      DeserializationContext context, @Nullable BeanProperty property) {
    return context.findContextualValueDeserializer(
        form.typeToRead(type, context.getTypeFactory()), property);
  }

  private void rejectNulls(Collection<?> values, DeserializationContext context) {
    if (values.stream().anyMatch(Objects::isNull)) {
      context.reportInputMismatch(this, "A %s cannot hold null", form.type().getSimpleName());
    }
  }

  private void requireOrder(
      JavaType declared, Collection<?> values, DeserializationContext context) {
    boolean comparable =
        declared.isTypeOrSubTypeOf(Comparable.class)
            || (declared.isJavaLangObject()
                && values.stream().allMatch(Comparable.class::isInstance));
    if (form.sorted() && !comparable) {
      context.reportBadDefinition(
          type,
          "Cannot read a %s of %s, which is not Comparable: a document holds no comparator. Read a plain collection, and pass it to copyOf with the comparator"
              .formatted(form.type().getSimpleName(), declared.getRawClass().getName()));
    }
  }
}
