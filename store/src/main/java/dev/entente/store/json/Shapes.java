package dev.entente.store.json;

import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.type.TypeFactory;

/** Picks the shape of each type, once. */
final class Shapes {
  static final TypeFactory TYPES = TypeFactory.createDefaultInstance();

  private final Map<JavaType, Shape> known = new ConcurrentHashMap<>();
  private final boolean sortsFields;

  /** Keys have their fields sorted by name; values have them as declared. */
  Shapes(boolean sortsFields) {
    this.sortsFields = sortsFields;
  }

  boolean sortsFields() {
    return sortsFields;
  }

  /** Returns the shape of a type. If there is none, the result refuses everything but null. */
  Shape of(JavaType type) {
    Shape shape = known.get(type);
    if (shape != null) {
      return shape;
    }
    try {
      shape = pick(type);
    } catch (Refusal e) {
      shape = new Unsupported(this, type);
    }
    Shape earlier = known.putIfAbsent(type, shape);
    return earlier == null ? shape : earlier;
  }

  /** Returns a shape that is picked at its first use, so that a type can contain itself. */
  Supplier<Shape> later(JavaType type) {
    return new Supplier<>() {
      private volatile @Nullable Shape picked;

      @Override
      public Shape get() {
        Shape shape = picked;
        if (shape == null) {
          shape = of(type);
          picked = shape;
        }
        return shape;
      }
    };
  }

  private Shape pick(JavaType type) {
    Class<?> raw = type.getRawClass();
    Shape scalar = ScalarShape.of(raw);
    if (scalar != null) {
      return scalar;
    } else if (raw == Object.class) {
      return new UntypedShape(this);
    } else if (raw.isEnum()) {
      return ScalarShape.ofEnum(raw);
    } else if (raw.isArray()) {
      return SequenceShape.ofArray(raw, of(type.getContentType()));
    } else if (raw.isSealed() && !Members.inJdk(raw)) {
      return new SealedShape(type, this);
    } else if (raw.isRecord()) {
      return new ObjectShape(type, this);
    } else if (type.isMapLikeType()) {
      return new MapShape(type, this);
    } else if (type.isCollectionLikeType()) {
      return SequenceShape.ofCollection(type, of(type.getContentType()));
    }
    Shape optional = SequenceShape.ofOptional(type, this);
    return optional != null ? optional : new ObjectShape(type, this);
  }

  /** Stands for a type that has no shape. Each use picks again, to throw a refusal of its own. */
  private static final class Unsupported extends Shape {
    private final Shapes shapes;
    private final JavaType type;

    Unsupported(Shapes shapes, JavaType type) {
      this.shapes = shapes;
      this.type = type;
    }

    @Override
    void writeValue(JsonGenerator out, Object value) {
      shapes.pick(type).writeValue(out, value);
    }

    @Override
    Object readValue(JsonParser in) {
      return shapes.pick(type).readValue(in);
    }

    @Override
    void requireKey(Set<Shape> visited) {
      try {
        shapes.pick(type).requireKey(visited);
      } catch (Refusal e) {
        throw type.isRecordType() || type.getRawClass().isSealed()
            ? e
            : notKey(type.getRawClass().getName() + " cannot be a key or a part of one");
      }
    }
  }
}
