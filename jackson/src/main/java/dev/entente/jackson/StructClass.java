package dev.entente.jackson;

import static dev.entente.Stm.atomicallyGet;

import dev.entente.GeneratedStruct;
import dev.entente.Txn;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.DatabindException;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.exc.InvalidDefinitionException;
import tools.jackson.databind.type.TypeFactory;
import tools.jackson.databind.util.ClassUtil;

/**
 * A class that {@code entente-processor} generated, as reflection shows it. The class is nested in
 * its factory, and has one field and one getter for each parameter of its constructor, in order.
 */
final class StructClass {
  private static final Pattern BEAN_PREFIX = Pattern.compile("^(get|is)(?=\\p{Lu})");
  private static final Pattern LEADING_CAPITALS =
      Pattern.compile("^\\p{Lu}+?(?=\\p{Lu}\\p{Ll}|\\P{Lu}|$)");

  private static final ClassValue<Optional<StructClass>> BY_TYPE =
      new ClassValue<>() {
        @Override
        protected Optional<StructClass> computeValue(Class<?> type) {
          return implementationOf(type).map(StructClass::new);
        }
      };

  /** One of the struct's fields. Its getter takes a transaction if it is mutable. */
  record Member(String name, Field storage, Method getter) {
    boolean isMutable() {
      return getter.getParameterCount() == 1;
    }
  }

  private final Class<?> implementation;

  /** Null until it is needed, so that a struct is refused only when it is written or read. */
  private volatile @Nullable Layout layout;

  private record Layout(Constructor<?> constructor, List<Member> members) {}

  private StructClass(Class<?> implementation) {
    this.implementation = implementation;
  }

  /**
   * Returns null unless the type is a {@code @Struct} interface, or the class generated for one.
   */
  static @Nullable StructClass of(Class<?> type) {
    return BY_TYPE.get(type).orElse(null);
  }

  /** Whether the type is an interface from which a struct could inherit a mutable field. */
  static boolean declaresMutableField(Class<?> type) {
    return type.isInterface()
        && Arrays.stream(type.getMethods())
            .anyMatch(
                method ->
                    method.getName().startsWith("set")
                        && Modifier.isAbstract(method.getModifiers())
                        && method.getParameterCount() == 2
                        && method.getParameterTypes()[0] == Txn.class);
  }

  private static Optional<Class<?>> implementationOf(Class<?> type) {
    if (!type.isInterface()) {
      return type.getSuperclass() == GeneratedStruct.class ? Optional.of(type) : Optional.empty();
    }
    // @Struct is not kept at run time, so the generated class is the only sign of a struct.
    String name = flatName(type) + "Struct$Inline" + type.getSimpleName();
    try {
      Class<?> found = Class.forName(name, false, type.getClassLoader());
      return type.isAssignableFrom(found) ? implementationOf(found) : Optional.empty();
    } catch (ClassNotFoundException e) {
      return Optional.empty();
    }
  }

  private static String flatName(Class<?> type) {
    Class<?> outer = type.getDeclaringClass();
    return outer == null ? type.getName() : flatName(outer) + "_" + type.getSimpleName();
  }

  /** Returns the {@code @Struct} interface. */
  Class<?> declaration() {
    return implementation.getInterfaces()[0];
  }

  /** Returns the generated class, with the type arguments of one of its supertypes. */
  JavaType implementationType(JavaType declared, TypeFactory types) {
    return types.constructSpecializedType(declared, implementation);
  }

  Constructor<?> constructor() {
    return layout().constructor;
  }

  List<Member> members() {
    return layout().members;
  }

  /** Returns a new struct with the fields of this one, all read in one transaction. */
  Object copy(Object struct) {
    Layout layout = layout();
    return atomicallyGet(
        tx -> {
          try {
            @Nullable Object[] values = new Object[layout.members.size()];
            for (int i = 0; i < values.length; i++) {
              Member member = layout.members.get(i);
              values[i] =
                  member.isMutable()
                      ? member.getter.invoke(struct, tx)
                      : member.getter.invoke(struct);
            }
            return layout.constructor.newInstance(values);
          } catch (ReflectiveOperationException e) {
            // A conflict leaves a getter as an Error, which must reach the engine as it is.
            ClassUtil.throwIfError(e.getCause());
            ClassUtil.throwIfRTE(e.getCause());
            throw new IllegalStateException(e);
          }
        });
  }

  private Layout layout() {
    Layout known = layout;
    if (known == null) {
      known = inspect();
      layout = known;
    }
    return known;
  }

  private Layout inspect() {
    Constructor<?> constructor =
        Arrays.stream(implementation.getDeclaredConstructors())
            .filter(candidate -> !candidate.isSynthetic())
            .findFirst()
            .orElseThrow();
    if (!constructor.trySetAccessible()) {
      throw refusal(
          "its module must declare 'opens %s to dev.entente.jackson, tools.jackson.databind'"
              .formatted(implementation.getPackageName()));
    }
    Map<String, Method> getters = gettersByName();
    List<Member> members = new ArrayList<>();
    for (Field field : implementation.getDeclaredFields()) {
      if (!field.isSynthetic() && !Modifier.isStatic(field.getModifiers())) {
        // The processor adds an underscore to a name that is a keyword.
        String name =
            getters.containsKey(field.getName())
                ? field.getName()
                : field.getName().replaceFirst("_$", "");
        Method getter = getters.get(name);
        if (getter == null) {
          throw refusal("its field '" + field.getName() + "' has no getter of that name");
        }
        getter.setAccessible(true);
        members.add(new Member(name, field, getter));
      }
    }
    List<Class<?>> types =
        members.stream().<Class<?>>map(member -> member.getter.getReturnType()).toList();
    if (!types.equals(List.of(constructor.getParameterTypes()))) {
      throw refusal("its fields are not those of its constructor");
    }
    return new Layout(constructor, List.copyOf(members));
  }

  private Map<String, Method> gettersByName() {
    Map<String, Method> getters = new HashMap<>();
    for (Method method : implementation.getDeclaredMethods()) {
      if (Modifier.isPublic(method.getModifiers())
          && !method.isSynthetic()
          && method.getReturnType() != void.class
          && !(method.getName().equals("toString") && method.getParameterCount() == 0)) {
        String name = fieldName(method);
        if (getters.put(name, method) != null) {
          throw refusal("two of its fields are named '" + name + "'. Rename a getter");
        }
      }
    }
    return getters;
  }

  /** Names a field as the processor does. */
  private static String fieldName(Method getter) {
    String name = BEAN_PREFIX.matcher(getter.getName()).replaceFirst("");
    return LEADING_CAPITALS.matcher(name).replaceFirst(run -> run.group().toLowerCase(Locale.ROOT));
  }

  DatabindException refusal(String reason) {
    return InvalidDefinitionException.from(
        (JsonGenerator) null,
        "Cannot write or read the struct " + declaration().getName() + ": " + reason,
        (JavaType) null);
  }
}
