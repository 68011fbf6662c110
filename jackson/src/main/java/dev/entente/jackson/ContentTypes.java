package dev.entente.jackson;

import tools.jackson.databind.JavaType;
import tools.jackson.databind.type.CollectionLikeType;
import tools.jackson.databind.type.MapLikeType;
import tools.jackson.databind.type.ReferenceType;
import tools.jackson.databind.type.TypeBindings;
import tools.jackson.databind.type.TypeFactory;
import tools.jackson.databind.type.TypeModifier;

/**
 * Tells Jackson which classes hold a value, items or mappings, so that a property's annotations,
 * such as {@code JsonTypeInfo} and {@code contentUsing}, apply to what they hold.
 */
final class ContentTypes extends TypeModifier {
  @Override
  public JavaType modifyType(
      JavaType type, java.lang.reflect.Type declared, TypeBindings bindings, TypeFactory types) {
    return withContent(type);
  }

  static JavaType withContent(JavaType type) {
    Form<?, ?> form = Forms.of(type.getRawClass());
    if (form == null || type.isContainerType() || type.isReferenceType()) {
      return type;
    }
    JavaType first = type.containedTypeOrUnknown(0);
    if (form.isMap()) {
      return MapLikeType.upgradeFrom(type, first, type.containedTypeOrUnknown(1));
    }
    if (form.isList()) {
      return CollectionLikeType.upgradeFrom(type, first);
    }
    return form.holdsOneValue() ? ReferenceType.upgradeFrom(type, first) : type;
  }
}
