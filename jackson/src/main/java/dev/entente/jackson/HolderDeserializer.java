package dev.entente.jackson;

import dev.entente.TVar;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.UnresolvedForwardReference;
import tools.jackson.databind.deser.std.ReferenceTypeDeserializer;
import tools.jackson.databind.jsontype.TypeDeserializer;

/** Reads a value into a new object that holds it. A null makes an object too. */
final class HolderDeserializer extends ReferenceTypeDeserializer<Object> {
  private final Form<?, ?> form;

  HolderDeserializer(
      Form<?, ?> form,
      JavaType type,
      @Nullable TypeDeserializer typeIds,
      @Nullable ValueDeserializer<?> content) {
    super(type, null, typeIds, content);
    this.form = form;
  }

  @Override
  protected HolderDeserializer withResolved(
      TypeDeserializer typeIds, ValueDeserializer<?> content) {
    return new HolderDeserializer(form, _fullType, typeIds, content);
  }

  @Override
  public Object getNullValue(DeserializationContext context) {
    // Only a TVar can hold null. For the others it means that they are empty.
    return form.create(form.type() == TVar.class ? _valueDeserializer.getNullValue(context) : null);
  }

  @Override
  public Object deserialize(JsonParser in, DeserializationContext context) {
    try {
      return super.deserialize(in, context);
    } catch (UnresolvedForwardReference e) {
      // Whoever resolved it later would put the object in the holder's place.
      throw Staging.forwardReference(form.type());
    }
  }

  @Override
  public Object referenceValue(@Nullable Object contents) {
    return form.create(contents);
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
  public @Nullable Object getReferenced(Object holder) {
    return form.contentsOf(holder);
  }

  @Override
  public Object updateReference(Object holder, @Nullable Object contents) {
    throw new AssertionError("deserialize refuses an update before it comes to this");
  }
}
