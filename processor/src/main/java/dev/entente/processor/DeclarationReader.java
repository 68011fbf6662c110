package dev.entente.processor;

import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeVariableName;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;

/** Checks a {@code @Struct} interface as a whole, and has {@link FieldReader} read its fields. */
final class DeclarationReader {
  /** The JVM's limit for a constructor, in which a long or a double counts twice. */
  private static final int MAX_PARAMETER_SLOTS = 254;

  private final Elements elements;
  private final Types types;
  private final TypeElement struct;
  private final Sources sources;
  private final Problems problems;

  DeclarationReader(
      ProcessingEnvironment environment, TypeElement struct, Sources sources, Problems problems) {
    this.elements = environment.getElementUtils();
    this.types = environment.getTypeUtils();
    this.struct = struct;
    this.sources = sources;
    this.problems = problems;
  }

  /** Returns the declaration, which is incomplete if there were problems. */
  Declaration read() {
    TypeNames names = new TypeNames(elements, struct, problems);
    checkInterface();
    if (!problems.isEmpty()) {
      return new Declaration(struct, List.of(), List.of(), Set.of());
    }
    names.noteUseOf(struct);
    List<TypeVariableName> variables =
        struct.getTypeParameters().stream().map(names::declare).toList();
    List<Field> fields =
        new FieldReader(types, names, variables, sources, problems).read(methodsToImplement());
    checkSize(fields);
    return new Declaration(struct, variables, fields, names.warnings());
  }

  private void checkInterface() {
    CharSequence name = struct.getSimpleName();
    if (struct.getKind() != ElementKind.INTERFACE) {
      problems.add(struct, "@Struct is for interfaces. Make %s an interface", name);
    }
    if (Sources.scopesOf(struct)
        .anyMatch(scope -> scope.getModifiers().contains(Modifier.PRIVATE))) {
      problems.add(
          struct,
          "The generated class cannot see %s. Remove 'private' from it and from the types "
              + "around it",
          name);
    }
    if (struct.getModifiers().contains(Modifier.SEALED)) {
      problems.add(struct, "The generated class cannot implement %s. Remove 'sealed'", name);
    }
    if (types.isSubtype(
        struct.asType(), elements.getTypeElement("java.io.Serializable").asType())) {
      problems.add(
          struct,
          "A struct cannot be serialized. Remove Serializable from %s, and serialize a copy "
              + "of its values",
          name);
    }
  }

  private List<Method> methodsToImplement() {
    Map<String, ExecutableElement> inherited = methodsOfSuperclass();
    List<Method> methods = new ArrayList<>();
    for (Method method : Method.allOf(struct, types)) {
      ExecutableElement rival = inherited.get(method.signature(types));
      if (rival == null) {
        if (!method.element().isDefault()) {
          methods.add(method);
        }
      } else if (!rival.getModifiers().contains(Modifier.PUBLIC)) {
        problems.add(
            method.element(),
            "%s clashes with a method of %s. Rename it",
            method.name(),
            rival.getEnclosingElement());
      }
    }
    return methods;
  }

  /** Returns what the generated class inherits, by signature. The public ones are Object's. */
  private Map<String, ExecutableElement> methodsOfSuperclass() {
    TypeElement superclass = elements.getTypeElement(Core.GENERATED_STRUCT.canonicalName());
    Map<String, ExecutableElement> methods = new HashMap<>();
    for (ExecutableElement method : ElementFilter.methodsIn(elements.getAllMembers(superclass))) {
      Set<Modifier> modifiers = method.getModifiers();
      if (modifiers.contains(Modifier.PUBLIC) || modifiers.contains(Modifier.PROTECTED)) {
        methods.put(new Method(method, (ExecutableType) method.asType()).signature(types), method);
      }
    }
    return methods;
  }

  private void checkSize(List<Field> fields) {
    Set<TypeName> wide = Set.of(TypeName.LONG, TypeName.DOUBLE);
    int slots =
        fields.stream()
            .mapToInt(field -> wide.contains(field.type().withoutAnnotations()) ? 2 : 1)
            .sum();
    if (slots > MAX_PARAMETER_SLOTS) {
      problems.add(
          struct,
          "%s has more fields than a constructor can take. Split it, or use TStruct",
          struct.getSimpleName());
    }
  }
}
