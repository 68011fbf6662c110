package dev.entente.jackson;

import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonToken;
import tools.jackson.core.type.WritableTypeId;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.jsonFormatVisitors.JsonFormatVisitorWrapper;
import tools.jackson.databind.jsontype.TypeSerializer;
import tools.jackson.databind.ser.std.StdContainerSerializer;

/** Copies an object's contents in a transaction, and then has Jackson write the plain copy. */
final class ContentsSerializer extends StdContainerSerializer<Object> {
  private final Form<?, ?> form;
  private final JavaType type;

  /** Null until Jackson has said which property this serializer is for. */
  private final @Nullable ValueSerializer<Object> plain;

  ContentsSerializer(Form<?, ?> form, JavaType type) {
    this(form, type, null);
  }

  @SuppressWarnings("unchecked") // It is given only values of the form's plain class.
  private ContentsSerializer(Form<?, ?> form, JavaType type, @Nullable ValueSerializer<?> plain) {
    super(type, null);
    this.form = form;
    this.type = type;
    this.plain = (ValueSerializer<Object>) plain;
  }

  @Override
  public ValueSerializer<?> createContextual(
      SerializationContext context, @Nullable BeanProperty property) {
    return new ContentsSerializer(
        form,
        type,
        plain == null
            ? find(context, property)
            : context.handlePrimaryContextualization(plain, property));
  }

  @Override
  protected StdContainerSerializer<?> _withValueTypeSerializer(TypeSerializer typeIds) {
    return plain instanceof StdContainerSerializer<?> container
        ? new ContentsSerializer(form, type, container.withValueTypeSerializer(typeIds))
        : this;
  }

  @Override
  public void serialize(Object value, JsonGenerator out, SerializationContext context) {
    plain(context).serialize(form.contentsOf(value), out, context);
  }

  /** Wraps the contents as Jackson wraps a scalar, so that the id is not that of the plain copy. */
  @Override
  public void serializeWithType(
      Object value, JsonGenerator out, SerializationContext context, TypeSerializer typeIds) {
    WritableTypeId id =
        typeIds.writeTypePrefix(out, context, typeIds.typeId(value, JsonToken.VALUE_STRING));
    serialize(value, out, context);
    typeIds.writeTypeSuffix(out, context, id);
  }

  @Override
  public boolean isEmpty(SerializationContext context, Object value) {
    return plain(context).isEmpty(context, form.contentsOf(value));
  }

  @Override
  public boolean hasSingleElement(Object value) {
    return form.contentsOf(value) instanceof List<?> items && items.size() == 1;
  }

  @Override
  public JavaType getContentType() {
    return type.getContentType();
  }

  @Override
  public @Nullable ValueSerializer<?> getContentSerializer() {
    return plain instanceof StdContainerSerializer<?> container
        ? container.getContentSerializer()
        : null;
  }

  @Override
  public void acceptJsonFormatVisitor(JsonFormatVisitorWrapper visitor, JavaType hint) {
    SerializationContext context = visitor.getContext();
    plain(context)
        .acceptJsonFormatVisitor(visitor, form.typeToWrite(type, context.getTypeFactory()));
  }

  private ValueSerializer<Object> plain(SerializationContext context) {
    return plain == null ? find(context, null) : plain;
  }

  private ValueSerializer<Object> find(
      SerializationContext context, @Nullable BeanProperty property) {
    return context.findPrimaryPropertySerializer(
        form.typeToWrite(type, context.getTypeFactory()), property);
  }
}
