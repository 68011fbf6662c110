package dev.entente.processor;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeVariableName;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.TypeElement;

/**
 * What a {@code @Struct} interface asks for.
 *
 * @param fields in the order of the factory's parameters
 * @param warnings the lint categories that repeating the interface's types would set off
 */
record Declaration(
    TypeElement element,
    List<TypeVariableName> typeVariables,
    List<Field> fields,
    Set<String> warnings) {

  /** Returns the interface, with its own type variables as arguments. */
  TypeName type() {
    ClassName raw = ClassName.get(element);
    return typeVariables.isEmpty()
        ? raw
        : ParameterizedTypeName.get(raw, typeVariables.toArray(TypeName[]::new));
  }
}
