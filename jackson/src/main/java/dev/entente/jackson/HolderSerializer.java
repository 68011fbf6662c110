package dev.entente.jackson;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DatabindException;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.jsontype.TypeSerializer;
import tools.jackson.databind.ser.std.ReferenceTypeSerializer;
import tools.jackson.databind.type.ReferenceType;
import tools.jackson.databind.util.NameTransformer;

/** Writes an object that holds one value as that value, or as null if it holds none. */
final class HolderSerializer extends ReferenceTypeSerializer<Object> {
  private final Form<?, ?> form;

  HolderSerializer(
      Form<?, ?> form,
      ReferenceType type,
      @Nullable TypeSerializer typeIds,
      @Nullable ValueSerializer<Object> content) {
    super(type, false, typeIds, content);
    this.form = form;
  }

  private HolderSerializer(
      HolderSerializer base,
      BeanProperty property,
      TypeSerializer typeIds,
      ValueSerializer<?> content,
      NameTransformer unwrapper,
      Object suppressed,
      boolean suppressNulls) {
    super(base, property, typeIds, content, unwrapper, suppressed, suppressNulls);
    this.form = base.form;
  }

  @Override
  protected HolderSerializer withResolved(
      BeanProperty property,
      TypeSerializer typeIds,
      ValueSerializer<?> content,
      NameTransformer unwrapper) {
    return new HolderSerializer(
        this, property, typeIds, content, unwrapper, _suppressableValue, _suppressNulls);
  }

  @Override
  public HolderSerializer withContentInclusion(Object suppressed, boolean suppressNulls) {
    return new HolderSerializer(
        this,
        _property,
        _valueTypeSerializer,
        _valueSerializer,
        _unwrapper,
        suppressed,
        suppressNulls);
  }

  @Override
  protected boolean _isValuePresent(Object holder) {
    return _getReferenced(holder) != null;
  }

  @Override
  protected @Nullable Object _getReferencedIfPresent(Object holder) {
    return _getReferenced(holder);
  }

  @Override
  protected @Nullable Object _getReferenced(Object holder) {
    Object value = form.contentsOf(holder);
    if (value != null && holderForm(value) != null) {
      rejectCycle(value);
    }
    return value;
  }

  /**
   * Holders add no nesting to a document, so Jackson's limit on depth would not end their cycle.
   */
  private static void rejectCycle(Object first) {
    Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Object value = first;
    while (value != null) {
      if (!seen.add(value)) {
        throw DatabindException.from(
            (JsonGenerator) null,
            "Cannot write a " + value.getClass().getSimpleName() + " that holds itself");
      }
      Form<?, ?> form = holderForm(value);
      value = form == null ? null : form.contentsOf(value);
    }
  }

  private static @Nullable Form<?, ?> holderForm(Object value) {
    Form<?, ?> form = Forms.of(value.getClass());
    return form != null && form.holdsOneValue() ? form : null;
  }
}
