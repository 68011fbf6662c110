package dev.entente.processor;

import com.palantir.javapoet.NameAllocator;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeVariableName;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Types;
import org.jspecify.annotations.Nullable;

/** Pairs a struct's abstract methods into fields. */
final class FieldReader {
  private static final Pattern BEAN_PREFIX = Pattern.compile("^(get|is)(?=\\p{Lu})");
  private static final Pattern LEADING_CAPITALS =
      Pattern.compile("^\\p{Lu}+?(?=\\p{Lu}\\p{Ll}|\\P{Lu}|$)");

  private final Types types;
  private final TypeNames names;
  private final List<TypeVariableName> variables;
  private final Sources sources;
  private final Problems problems;
  private final NameAllocator identifiers = new NameAllocator();
  private final List<Method> setters = new ArrayList<>();
  private final Map<String, Method> gettersBySetter = new HashMap<>();

  FieldReader(
      Types types,
      TypeNames names,
      List<TypeVariableName> variables,
      Sources sources,
      Problems problems) {
    this.types = types;
    this.names = names;
    this.variables = variables;
    this.sources = sources;
    this.problems = problems;
  }

  List<Field> read(List<Method> methods) {
    List<Method> getters = new ArrayList<>();
    for (Method method : methods) {
      method.parameters().forEach(TypeNames::requireResolved);
      names.noteUseOf(method.element());
      if (!method.element().getTypeParameters().isEmpty()) {
        problems.add(
            method.element(),
            "%s cannot have type parameters. Move them to the interface",
            method.name());
      } else if (method.isGetter()) {
        getters.add(method);
      } else if (method.isSetter()) {
        setters.add(method);
      } else {
        problems.add(
            method.element(),
            "%s is not an accessor. Declare 'T name(Txn tx)' and 'void setName(Txn tx, T "
                + "value)' for a mutable field, or 'T name()' for an immutable one, or make this a "
                + "default method",
            method.name());
      }
    }
    if (!problems.isEmpty()) {
      // A misspelt accessor would make its partner look wrong too.
      return List.of();
    }
    List<Field> fields = getters.stream().map(this::fieldOf).toList();
    setters.forEach(setter -> rejectUnpaired(setter, getters));
    return fields;
  }

  private Field fieldOf(Method method) {
    ExecutableElement element = method.element();
    Accessor getter = accessor(element, element, element.getReturnType());
    String name = identifiers.newName(decapitalize(withoutPrefix(method.name())));
    return new Field(name, getter, method.takesTxn() ? takeSetter(method, getter) : null);
  }

  private @Nullable Accessor takeSetter(Method method, Accessor getter) {
    List<Method> namesakes =
        setters.stream().filter(setter -> belongTogether(method, setter)).toList();
    if (namesakes.isEmpty()) {
      rejectLoneGetter(method);
      return null;
    }
    TypeMirror type = method.type().getReturnType();
    Method match =
        namesakes.stream()
            .filter(setter -> types.isSameType(setter.parameters().get(1), type))
            .findFirst()
            .orElse(namesakes.get(0));
    setters.remove(match);
    gettersBySetter.put(match.name(), method);
    Element value = match.element().getParameters().get(1);
    Accessor setter = accessor(match.element(), value, value.asType());
    if (!types.isSameType(match.parameters().get(1), type)) {
      problems.add(
          match.element(),
          "%s must take the type that %s returns. Change its value to %s",
          match.name(),
          method.name(),
          type);
    } else if (Nullness.isAnnotated(setter.type(), "Nullable")
        && !Nullness.isAnnotated(getter.type(), "Nullable")) {
      problems.add(
          method.element(),
          "%s accepts null, so %s can return it. Make the return type @Nullable",
          match.name(),
          method.name());
    }
    return setter;
  }

  private void rejectLoneGetter(Method getter) {
    String setter = setterName(withoutPrefix(getter.name()));
    Method twin = gettersBySetter.get(setter);
    if (twin != null) {
      problems.add(
          getter.element(),
          "%s reads the same field as %s. Remove one, or make it a default method",
          getter.name(),
          twin.name());
    } else {
      problems.add(
          getter.element(),
          "%s has no setter. Add 'void %s(Txn tx, %s value)', or remove the Txn parameter to "
              + "make the field immutable",
          getter.name(),
          setter,
          getter.type().getReturnType());
    }
  }

  private void rejectUnpaired(Method setter, List<Method> getters) {
    Method getter =
        getters.stream().filter(method -> belongTogether(method, setter)).findFirst().orElse(null);
    if (getter == null) {
      problems.add(
          setter.element(),
          "%s has no getter. Add '%s %s(Txn tx)'",
          setter.name(),
          setter.parameters().get(1),
          decapitalize(setter.name().substring("set".length())));
    } else if (getter.takesTxn()) {
      problems.add(
          setter.element(),
          "%s has a setter already. Remove this one, or make it a default method",
          getter.name());
    } else {
      problems.add(
          getter.element(),
          "%s is immutable, but has a setter. Give it a Txn parameter, or remove %s",
          getter.name(),
          setter.name());
    }
  }

  /** Reads the type of a value, whose declaration is the method or one of its parameters. */
  private Accessor accessor(ExecutableElement method, Element declaration, TypeMirror mirror) {
    TypeName type = names.of(mirror, method);
    boolean marked = Nullness.isMarked(method);
    if (marked && Nullness.has(declaration, "Nullable")) {
      type = TypeNames.annotate(type, List.of(Nullness.NULLABLE));
    }
    boolean trusted = marked && sources.showsTypeAnnotationsOf(method);
    return new Accessor(method, type, Nullness.excludesNull(type, trusted, variables));
  }

  private static boolean belongTogether(Method getter, Method setter) {
    return Stream.of(getter.name(), withoutPrefix(getter.name()))
        .anyMatch(name -> setterName(name).equals(setter.name()));
  }

  private static String withoutPrefix(String getter) {
    return BEAN_PREFIX.matcher(getter).replaceFirst("");
  }

  private static String setterName(String field) {
    return "set" + Character.toUpperCase(field.charAt(0)) + field.substring(1);
  }

  private static String decapitalize(String name) {
    return LEADING_CAPITALS.matcher(name).replaceFirst(run -> run.group().toLowerCase(Locale.ROOT));
  }
}
