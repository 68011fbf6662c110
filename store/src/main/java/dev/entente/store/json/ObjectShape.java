package dev.entente.store.json;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.JavaType;

/** A record or a plain class, as a JSON object of its fields. */
final class ObjectShape extends Shape {
  private record Slot(String name, int index, Supplier<Shape> shape) {}

  private final Class<?> type;
  private final Members members;

  /** The fields, in the order in which they are written. */
  private final List<Slot> slots = new ArrayList<>();

  private final Map<String, Slot> byName = new HashMap<>();

  ObjectShape(JavaType type, Shapes shapes) {
    this.type = type.getRawClass();
    members = Members.of(this.type);
    for (Field field : members.fields()) {
      JavaType owner = type.findSuperType(field.getDeclaringClass());
      JavaType declared =
          Shapes.TYPES.resolveMemberType(field.getGenericType(), owner.getBindings());
      Slot slot = new Slot(field.getName(), slots.size(), shapes.later(declared));
      slots.add(slot);
      byName.put(slot.name(), slot);
    }
    if (shapes.sortsFields()) {
      slots.sort(Comparator.comparing(Slot::name));
    }
  }

  @Override
  void writeValue(JsonGenerator out, Object value) {
    if (value.getClass() != type) {
      throw wrongClass(value, type);
    }
    out.writeStartObject();
    for (Slot slot : slots) {
      slot.shape().get().writeField(out, members.get(value, slot.index()), slot.name());
    }
    out.writeEndObject();
  }

  @Override
  Object readValue(JsonParser in) {
    if (in.currentToken() != JsonToken.START_OBJECT) {
      throw unexpected(in, "an object for " + type.getName());
    }
    @Nullable Object[] values = new Object[slots.size()];
    boolean[] present = new boolean[values.length];
    int count = 0;
    for (String name = in.nextName(); name != null; name = in.nextName(), count++) {
      Slot slot =
          count < values.length && slots.get(count).name().equals(name)
              ? slots.get(count)
              : named(name);
      if (present[slot.index()]) {
        throw Syntax.repeated(name);
      }
      present[slot.index()] = true;
      values[slot.index()] = slot.shape().get().readField(in, name);
    }
    if (count < values.length) {
      for (Slot slot : slots) {
        if (!present[slot.index()]) {
          values[slot.index()] = slot.shape().get().absent();
        }
      }
    }
    return members.create(values, present);
  }

  private Slot named(String name) {
    Slot slot = byName.get(name);
    if (slot == null) {
      throw new Refusal(
          "the store has a field \"" + brief(name) + "\", which " + type.getName() + " lacks",
          Refusal.UPGRADE + "removes or renames the field");
    }
    return slot;
  }

  @Override
  void requireKey(Set<Shape> visited) {
    if (members.ownEquals()) {
      throw notKey(
          type.getName() + " defines its own equals, so equal keys could be stored differently");
    }
    if (visited.add(this)) {
      for (Slot slot : slots) {
        try {
          slot.shape().get().requireKey(visited);
        } catch (Refusal e) {
          throw e.within("." + slot.name());
        }
      }
    }
  }
}
