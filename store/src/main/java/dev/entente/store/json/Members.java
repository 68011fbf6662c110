package dev.entente.store.json;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The stored fields of a record or a plain class, and the way to make an instance from them. */
final class Members {
  private static final ClassValue<Members> KNOWN =
      new ClassValue<>() {
        @Override
        protected Members computeValue(Class<?> type) {
          return new Members(type);
        }
      };

  private final Class<?> type;
  private final List<Field> fields = new ArrayList<>();

  /** A record's accessors, one for each field. A plain class has none. */
  private final List<Method> accessors = new ArrayList<>();

  private final Constructor<?> constructor;
  private final boolean ownEquals;

  private Members(Class<?> type) {
    this.type = type;
    try {
      if (type.isRecord()) {
        for (RecordComponent component : type.getRecordComponents()) {
          fields.add(type.getDeclaredField(component.getName()));
          accessors.add(open(component.getAccessor()));
        }
        constructor =
            open(
                type.getDeclaredConstructor(
                    fields.stream().map(Field::getType).toArray(Class<?>[]::new)));
        // The compiler makes its equals final, which people have no reason to do in a record.
        ownEquals = !Modifier.isFinal(type.getMethod("equals", Object.class).getModifiers());
      } else {
        if (Modifier.isAbstract(type.getModifiers())) {
          throw unsupported("it is abstract and not sealed", "Declare a concrete or a sealed type");
        }
        collectFields(type);
        constructor = open(plainConstructor());
        ownEquals = type.getMethod("equals", Object.class).getDeclaringClass() != Object.class;
        if (!ownEquals) {
          throw unsupported(
              "it has no equals method, so no copy is equal to it",
              "Make it a record or define equals");
        }
      }
    } catch (ReflectiveOperationException e) {
      throw unsupported(
          "it has no constructor without parameters, and none whose parameters are named and ordered as its fields are",
          "Make it a record or add such a constructor");
    }
  }

  static Members of(Class<?> type) {
    return KNOWN.get(type);
  }

  static boolean inJdk(Class<?> type) {
    String module = type.getModule().getName();
    return module != null && (module.startsWith("java.") || module.startsWith("jdk."));
  }

  List<Field> fields() {
    return fields;
  }

  /** Returns whether the class has an equals that the compiler did not write. */
  boolean ownEquals() {
    return ownEquals;
  }

  @Nullable Object get(Object owner, int index) {
    try {
      return accessors.isEmpty()
          ? fields.get(index).get(owner)
          : accessors.get(index).invoke(owner);
    } catch (ReflectiveOperationException e) {
      throw thrown("the accessor " + fields.get(index).getName(), e, "Correct the accessor");
    }
  }

  /** Makes an instance. A field that is not present keeps what a constructor has put there. */
  Object create(@Nullable Object[] values, boolean[] present) {
    try {
      if (constructor.getParameterCount() == values.length) {
        return constructor.newInstance(values);
      }
      Object instance = constructor.newInstance();
      for (int i = 0; i < values.length; i++) {
        if (present[i]) {
          fields.get(i).set(instance, values[i]);
        }
      }
      return instance;
    } catch (ReflectiveOperationException e) {
      throw thrown("the constructor", e, Refusal.UPGRADE + "supplies what the constructor accepts");
    }
  }

  private void collectFields(Class<?> owner) {
    if (inJdk(owner)) {
      throw unsupported(
          "the fields of " + owner.getName() + " belong to the JDK",
          "Use a record, a string or a java.time value in its place");
    }
    if (owner.getSuperclass() != Object.class) {
      collectFields(owner.getSuperclass());
    }
    for (Field field : owner.getDeclaredFields()) {
      if ((field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) == 0
          && !field.isSynthetic()) {
        if (fields.stream().anyMatch(other -> other.getName().equals(field.getName()))) {
          throw unsupported("it has two fields named " + field.getName(), "Rename one of them");
        }
        fields.add(open(field));
      }
    }
  }

  private Constructor<?> plainConstructor() throws NoSuchMethodException {
    for (Constructor<?> candidate : type.getDeclaredConstructors()) {
      if (takesEveryField(candidate.getParameters())) {
        return candidate;
      }
    }
    return type.getDeclaredConstructor();
  }

  private boolean takesEveryField(Parameter[] parameters) {
    if (parameters.length != fields.size()) {
      return false;
    }
    for (int i = 0; i < parameters.length; i++) {
      JsonProperty property = parameters[i].getAnnotation(JsonProperty.class);
      String name = property == null ? parameters[i].getName() : property.value();
      if (!name.equals(fields.get(i).getName())
          || parameters[i].getType() != fields.get(i).getType()) {
        return false;
      }
    }
    return true;
  }

  private <A extends AccessibleObject> A open(A member) {
    if (!member.trySetAccessible()) {
      throw unsupported(
          "its module does not let the store reach " + member,
          "Add \"opens "
              + type.getPackageName()
              + " to dev.entente.store;\" to its module-info.java");
    }
    return member;
  }

  private Refusal unsupported(String reason, String cure) {
    return new Refusal(
        type.getName() + " has no stored form: " + reason, cure + ", or " + Refusal.OWN_CODEC);
  }

  private Refusal thrown(String member, ReflectiveOperationException e, String cure) {
    Throwable cause = e instanceof InvocationTargetException ? e.getCause() : e;
    if (cause instanceof VirtualMachineError error) {
      throw error;
    }
    return new Refusal(member + " of " + type.getName() + " threw " + cause, cure, cause);
  }
}
