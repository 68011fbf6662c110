package dev.entente.processor;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeVariableName;
import com.palantir.javapoet.WildcardTypeName;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.TypeParameterElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.type.WildcardType;
import javax.lang.model.util.Elements;

/**
 * Spells types as members of one struct, with their annotations. JavaPoet's own conversion drops
 * those, and so does the compiler when it substitutes a type argument.
 */
final class TypeNames {
  private final Elements elements;
  private final TypeElement struct;
  private final Problems problems;
  private final Map<Element, TypeName> typeArguments = new HashMap<>();
  private final Set<String> warnings = new TreeSet<>();

  TypeNames(Elements elements, TypeElement struct, Problems problems) {
    this.elements = elements;
    this.struct = struct;
    this.problems = problems;
    bindSupertypesOf(struct);
  }

  private void bindSupertypesOf(TypeElement type) {
    for (TypeMirror supertype : type.getInterfaces()) {
      requireResolved(supertype);
      DeclaredType declared = (DeclaredType) supertype;
      TypeElement parent = (TypeElement) declared.asElement();
      List<? extends TypeMirror> arguments = declared.getTypeArguments();
      if (isRaw(declared)) {
        problems.add(
            struct, "A struct cannot extend the raw type %s. Give it type arguments", parent);
      }
      for (int i = 0; i < arguments.size(); i++) {
        bind(parent.getTypeParameters().get(i), of(arguments.get(i), struct));
      }
      bindSupertypesOf(parent);
    }
  }

  private void bind(TypeParameterElement parameter, TypeName argument) {
    typeArguments.put(parameter, argument);
    if (Nullness.isAnnotated(argument, "Nullable")) {
      // By default NullAway ignores type arguments, and would take the override to be too lax.
      warnings.add("NullAway");
    }
  }

  /** Returns the lint categories that the types spelled so far would set off. */
  Set<String> warnings() {
    return warnings;
  }

  /** Notes that generated code names or overrides the element. */
  void noteUseOf(Element element) {
    if (Sources.scopesOf(element).anyMatch(elements::isDeprecated)) {
      warnings.addAll(List.of("deprecation", "removal"));
    }
  }

  TypeVariableName declare(TypeParameterElement parameter) {
    return TypeVariableName.get(
        parameter.getSimpleName().toString(), allOf(parameter.getBounds(), struct));
  }

  /** Spells a type, and blames {@code user} if generated code could not name it. */
  TypeName of(TypeMirror type, Element user) {
    requireResolved(type);
    TypeName name =
        switch (type.getKind()) {
          case DECLARED -> ofDeclared((DeclaredType) type, user);
          case ARRAY -> ArrayTypeName.of(of(((ArrayType) type).getComponentType(), user));
          case WILDCARD -> ofWildcard((WildcardType) type, user);
          case TYPEVAR -> ofVariable(((TypeVariable) type).asElement());
          default -> TypeName.get(type).withoutAnnotations();
        };
    return annotate(name, type.getAnnotationMirrors().stream().map(AnnotationSpec::get).toList());
  }

  /** Adds annotations to a type. One about null replaces what the type said before. */
  static TypeName annotate(TypeName type, List<AnnotationSpec> added) {
    if (added.isEmpty()) {
      return type;
    }
    boolean replaces = added.stream().anyMatch(Nullness::isAboutNull);
    Stream<AnnotationSpec> kept =
        type.annotations().stream().filter(old -> !(replaces && Nullness.isAboutNull(old)));
    return type.withoutAnnotations()
        .annotated(Stream.concat(kept, added.stream()).distinct().toList());
  }

  private TypeName ofDeclared(DeclaredType type, Element user) {
    TypeElement element = (TypeElement) type.asElement();
    noteUseOf(element);
    if (Sources.scopesOf(element).anyMatch(this::isHidden)) {
      problems.add(
          user,
          "The generated class cannot see %s. Make that type visible in the package of %s",
          element,
          struct.getSimpleName());
    }
    if (isRaw(type)) {
      warnings.add("rawtypes");
    }
    TypeName[] arguments = allOf(type.getTypeArguments(), user);
    if (type.getEnclosingType() instanceof DeclaredType outer
        && ofDeclared(outer, user) instanceof ParameterizedTypeName generic) {
      return generic.nestedClass(element.getSimpleName().toString(), List.of(arguments));
    }
    ClassName raw = ClassName.get(element);
    return arguments.length == 0 ? raw : ParameterizedTypeName.get(raw, arguments);
  }

  private TypeName ofWildcard(WildcardType type, Element user) {
    if (type.getSuperBound() != null) {
      return WildcardTypeName.supertypeOf(of(type.getSuperBound(), user));
    }
    TypeMirror bound = type.getExtendsBound();
    return WildcardTypeName.subtypeOf(bound == null ? ClassName.OBJECT : of(bound, user));
  }

  private TypeName ofVariable(Element parameter) {
    return typeArguments.getOrDefault(
        parameter, TypeVariableName.get(parameter.getSimpleName().toString()));
  }

  private TypeName[] allOf(List<? extends TypeMirror> types, Element user) {
    return types.stream().map(type -> of(type, user)).toArray(TypeName[]::new);
  }

  private boolean isHidden(Element scope) {
    Set<Modifier> modifiers = scope.getModifiers();
    return scope instanceof TypeElement
        && !modifiers.contains(Modifier.PUBLIC)
        && (modifiers.contains(Modifier.PRIVATE)
            || !elements.getPackageOf(scope).equals(elements.getPackageOf(struct)));
  }

  private static boolean isRaw(DeclaredType type) {
    return type.getTypeArguments().size()
        < ((TypeElement) type.asElement()).getTypeParameters().size();
  }

  static void requireResolved(TypeMirror type) {
    if (type.getKind() == TypeKind.ERROR) {
      throw new UnresolvedTypeException(type);
    }
  }
}
