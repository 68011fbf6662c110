package dev.entente.processor;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.TypeName;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Types;

/**
 * An instance method of a struct's interface, declared or inherited.
 *
 * @param type its signature, with the struct's type arguments filled in
 */
record Method(ExecutableElement element, ExecutableType type) {
  /** Returns the methods that no other overrides: inherited ones first, each in source order. */
  static List<Method> allOf(TypeElement struct, Types types) {
    Map<String, Method> bySignature = new LinkedHashMap<>();
    for (TypeElement owner : hierarchyOf(struct).distinct().toList()) {
      for (ExecutableElement element : ElementFilter.methodsIn(owner.getEnclosedElements())) {
        Set<Modifier> modifiers = element.getModifiers();
        if (!modifiers.contains(Modifier.STATIC) && !modifiers.contains(Modifier.PRIVATE)) {
          TypeMirror type = types.asMemberOf((DeclaredType) struct.asType(), element);
          Method method = new Method(element, (ExecutableType) type);
          bySignature.merge(
              method.signature(types),
              method,
              (earlier, later) -> prevailing(earlier, later, types));
        }
      }
    }
    return List.copyOf(bySignature.values());
  }

  private static Stream<TypeElement> hierarchyOf(TypeElement type) {
    return Stream.concat(
        type.getInterfaces().stream()
            .flatMap(parent -> hierarchyOf((TypeElement) ((DeclaredType) parent).asElement())),
        Stream.of(type));
  }

  /** An override comes later and returns a subtype. Of unrelated methods, the narrower serves. */
  private static Method prevailing(Method earlier, Method later, Types types) {
    TypeMirror narrow = earlier.type.getReturnType();
    TypeMirror wide = later.type.getReturnType();
    boolean isReference = !narrow.getKind().isPrimitive() && narrow.getKind() != TypeKind.VOID;
    return isReference && types.isSubtype(narrow, wide) && !types.isSubtype(wide, narrow)
        ? earlier
        : later;
  }

  /** Returns the name and the erased parameter types. */
  String signature(Types types) {
    return name()
        + parameters().stream()
            .map(type -> TypeName.get(types.erasure(type)).withoutAnnotations())
            .toList();
  }

  String name() {
    return element.getSimpleName().toString();
  }

  List<? extends TypeMirror> parameters() {
    return type.getParameterTypes();
  }

  boolean isGetter() {
    return !returnsVoid() && (parameters().isEmpty() || (parameters().size() == 1 && takesTxn()));
  }

  boolean isSetter() {
    return returnsVoid() && parameters().size() == 2 && takesTxn() && name().matches("set.+");
  }

  boolean takesTxn() {
    return !parameters().isEmpty()
        && parameters().get(0) instanceof DeclaredType first
        && ClassName.get((TypeElement) first.asElement()).equals(Core.TXN);
  }

  private boolean returnsVoid() {
    return type.getReturnType().getKind() == TypeKind.VOID;
  }
}
