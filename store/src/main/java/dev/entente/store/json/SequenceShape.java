package dev.entente.store.json;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.JavaType;

/** A collection, an array or an optional value, as a JSON array of its elements. */
final class SequenceShape extends Shape {
  private final Shape element;
  private final Function<Object, Collection<?>> elements;
  private final Function<List<@Nullable Object>, Object> build;
  private final @Nullable Object absent;

  private SequenceShape(
      Shape element,
      Function<Object, Collection<?>> elements,
      Function<List<@Nullable Object>, Object> build,
      @Nullable Object absent) {
    this.element = element;
    this.elements = elements;
    this.build = build;
    this.absent = absent;
  }

  static Shape ofArray(Class<?> type, Shape element) {
    return new SequenceShape(
        element,
        array -> {
          List<@Nullable Object> list = new ArrayList<>();
          for (int i = 0, length = Array.getLength(array); i < length; i++) {
            list.add(Array.get(array, i));
          }
          return list;
        },
        list -> {
          Object array = Array.newInstance(type.getComponentType(), list.size());
          for (int i = 0; i < list.size(); i++) {
            Array.set(array, i, list.get(i));
          }
          return array;
        },
        null);
  }

  static Shape ofCollection(JavaType type, Shape element) {
    return new SequenceShape(element, value -> (Collection<?>) value, builder(type), null);
  }

  /** Returns null unless the type is one of the four optional types. */
  static @Nullable Shape ofOptional(JavaType type, Shapes shapes) {
    Class<?> raw = type.getRawClass();
    if (raw == Optional.class) {
      return optional(
          shapes.of(type.containedTypeOrUnknown(0)),
          value -> ((Optional<?>) value).stream().toList(),
          Optional::of,
          Optional.empty());
    } else if (raw == OptionalInt.class) {
      return optional(
          shapes.of(Shapes.TYPES.constructType(int.class)),
          value -> ((OptionalInt) value).stream().boxed().toList(),
          value -> OptionalInt.of((Integer) value),
          OptionalInt.empty());
    } else if (raw == OptionalLong.class) {
      return optional(
          shapes.of(Shapes.TYPES.constructType(long.class)),
          value -> ((OptionalLong) value).stream().boxed().toList(),
          value -> OptionalLong.of((Long) value),
          OptionalLong.empty());
    } else if (raw == OptionalDouble.class) {
      return optional(
          shapes.of(Shapes.TYPES.constructType(double.class)),
          value -> ((OptionalDouble) value).stream().boxed().toList(),
          value -> OptionalDouble.of((Double) value),
          OptionalDouble.empty());
    }
    return null;
  }

  @Override
  void writeValue(JsonGenerator out, Object value) {
    out.writeStartArray();
    int index = 0;
    for (Object each : elements.apply(value)) {
      element.writeElement(out, each, index++);
    }
    out.writeEndArray();
  }

  @Override
  Object readValue(JsonParser in) {
    expect(in, JsonToken.START_ARRAY, "an array");
    List<@Nullable Object> list = new ArrayList<>();
    while (in.nextToken() != JsonToken.END_ARRAY) {
      list.add(element.readElement(in, list.size()));
    }
    return build.apply(list);
  }

  @Override
  @Nullable Object absent() {
    return absent;
  }

  private static Shape optional(
      Shape element,
      Function<Object, Collection<?>> elements,
      UnaryOperator<Object> of,
      Object empty) {
    return new SequenceShape(
        element,
        elements,
        list -> {
          if (list.isEmpty()) {
            return empty;
          }
          Object only = list.get(0);
          if (only == null || list.size() > 1) {
            throw Refusal.misfit("an optional value must be [] or hold one element, not null");
          }
          return of.apply(only);
        },
        empty);
  }

  /** An interface gets an unmodifiable collection, since a change in place would not be stored. */
  @SuppressWarnings({"unchecked", "rawtypes", "JdkObsolete"}) // the application chose the class
  private static Function<List<@Nullable Object>, Object> builder(JavaType type) {
    Class<?> raw = type.getRawClass();
    if (raw == List.class || raw == Collection.class) {
      return list -> Collections.unmodifiableList(new ArrayList<>(list)); // without spare room
    } else if (raw == Set.class) {
      return list -> Collections.unmodifiableSet(fill(new LinkedHashSet<>(), list));
    } else if (raw == SortedSet.class || raw == NavigableSet.class) {
      return list -> Collections.unmodifiableNavigableSet(fill(new TreeSet<>(), list));
    } else if (raw == ArrayList.class) {
      return ArrayList::new;
    } else if (raw == LinkedList.class) {
      return LinkedList::new;
    } else if (raw == HashSet.class) {
      return list -> fill(new HashSet<>(), list);
    } else if (raw == LinkedHashSet.class) {
      return list -> fill(new LinkedHashSet<>(), list);
    } else if (raw == TreeSet.class) {
      return list -> fill(new TreeSet<>(), list);
    } else if (raw == EnumSet.class && type.getContentType().getRawClass().isEnum()) {
      return list -> fill((Set) EnumSet.noneOf((Class) type.getContentType().getRawClass()), list);
    }
    throw new Refusal(
        "the collection class " + raw.getName() + " has no stored form",
        "Declare it as a List or a Set, or " + Refusal.OWN_CODEC);
  }

  private static <S extends Set<Object>> S fill(S set, List<@Nullable Object> list) {
    set.addAll(list);
    if (set.size() != list.size()) {
      throw Refusal.misfit("two elements of a set are equal once they are read");
    }
    return set;
  }
}
