package dev.entente.store.json;

import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.JavaType;

/**
 * A sealed type, as an object with one field, which has the simple name of the value's class.
 * Sealed types between the two are left out, so a hierarchy can be regrouped.
 */
final class SealedShape extends Shape {
  private record Case(Class<?> type, Supplier<Shape> shape) {}

  private final Class<?> type;
  private final Map<String, Case> cases = new TreeMap<>();
  private final Map<Class<?>, String> tags = new HashMap<>();

  SealedShape(JavaType type, Shapes shapes) {
    this.type = type.getRawClass();
    collect(type, shapes);
  }

  private void collect(JavaType member, Shapes shapes) {
    Class<?> raw = member.getRawClass();
    if (raw.isEnum() || !raw.isSealed()) {
      add(raw, shapes.later(member));
      return;
    }
    if (!Modifier.isAbstract(raw.getModifiers())) {
      Shape own = new ObjectShape(member, shapes);
      add(raw, () -> own);
    }
    for (Class<?> permitted : raw.getPermittedSubclasses()) {
      collect(specialize(member, permitted), shapes);
    }
  }

  private static JavaType specialize(JavaType parent, Class<?> child) {
    try {
      return Shapes.TYPES.constructSpecializedType(parent, child);
    } catch (IllegalArgumentException e) {
      return Shapes.TYPES.constructType(child); // it fixes a type argument to another type
    }
  }

  private void add(Class<?> member, Supplier<Shape> shape) {
    Case other = cases.putIfAbsent(member.getSimpleName(), new Case(member, shape));
    if (other != null && other.type() != member) {
      throw new Refusal(
          type.getName()
              + " permits two classes with one simple name, "
              + other.type().getName()
              + " and "
              + member.getName(),
          "Rename one of them");
    }
    tags.put(member, member.getSimpleName());
  }

  @Override
  void writeValue(JsonGenerator out, Object value) {
    Class<?> actual =
        value instanceof Enum<?> constant ? constant.getDeclaringClass() : value.getClass();
    String tag = tags.get(actual);
    if (tag == null) {
      throw new Refusal(
          actual.getName()
              + " is not among the classes that "
              + type.getName()
              + " permits by name",
          "Seal every type between the two");
    }
    out.writeStartObject();
    Objects.requireNonNull(cases.get(tag)).shape().get().writeField(out, value, tag);
    out.writeEndObject();
  }

  @Override
  Object readValue(JsonParser in) {
    String tag = in.currentToken() == JsonToken.START_OBJECT ? in.nextName() : null;
    Case match = tag == null ? null : cases.get(tag);
    if (tag == null || match == null) {
      throw unexpected(in, "a subtype of " + type.getName() + ", one of " + cases.keySet());
    }
    Object value = match.shape().get().readField(in, tag);
    if (value == null) {
      throw unexpected(in, "a " + tag);
    }
    in.nextToken();
    expect(in, JsonToken.END_OBJECT, "nothing after the " + tag);
    return value;
  }

  @Override
  void requireKey(Set<Shape> visited) {
    if (visited.add(this)) {
      cases.values().forEach(each -> each.shape().get().requireKey(visited));
    }
  }
}
