package dev.entente.processor;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeVariableName;
import java.util.List;
import javax.lang.model.AnnotatedConstruct;
import javax.lang.model.element.Element;

/** JSpecify's rules for which types exclude null. */
final class Nullness {
  private static final String PACKAGE = "org.jspecify.annotations";

  static final ClassName MARKED = ClassName.get(PACKAGE, "NullMarked");
  static final ClassName UNMARKED = ClassName.get(PACKAGE, "NullUnmarked");
  static final AnnotationSpec NULLABLE =
      AnnotationSpec.builder(ClassName.get(PACKAGE, "Nullable")).build();

  private Nullness() {}

  /** Whether the element is in a null-marked scope. */
  static boolean isMarked(Element element) {
    return Sources.scopesOf(element)
        .filter(scope -> has(scope, MARKED.simpleName()) != has(scope, UNMARKED.simpleName()))
        .findFirst()
        .map(scope -> has(scope, MARKED.simpleName()))
        .orElse(false);
  }

  /** Whether it has an annotation of this name, from whichever library. */
  static boolean has(AnnotatedConstruct construct, String simpleName) {
    return construct.getAnnotationMirrors().stream()
        .map(annotation -> annotation.getAnnotationType().asElement().getSimpleName())
        .anyMatch(name -> name.contentEquals(simpleName));
  }

  /** Whether a type is a reference that excludes null, in a scope that is marked or not. */
  static boolean excludesNull(TypeName type, boolean marked, List<TypeVariableName> variables) {
    if (type.withoutAnnotations().isPrimitive() || isAnnotated(type, "Nullable")) {
      return false;
    }
    if (isAnnotated(type, "NonNull")) {
      return true;
    }
    List<TypeName> bounds =
        variables.stream()
            .filter(
                variable ->
                    type instanceof TypeVariableName use && use.name().equals(variable.name()))
            .flatMap(variable -> variable.bounds().stream())
            .toList();
    return bounds.isEmpty()
        ? marked
        : bounds.stream().anyMatch(bound -> excludesNull(bound, marked, variables));
  }

  /** Whether an annotation says something about null. */
  static boolean isAboutNull(AnnotationSpec annotation) {
    return isNamed(annotation, "Nullable") || isNamed(annotation, "NonNull");
  }

  static boolean isAnnotated(TypeName type, String simpleName) {
    return type.annotations().stream().anyMatch(annotation -> isNamed(annotation, simpleName));
  }

  private static boolean isNamed(AnnotationSpec annotation, String simpleName) {
    return annotation.type() instanceof ClassName name && name.simpleName().equals(simpleName);
  }
}
