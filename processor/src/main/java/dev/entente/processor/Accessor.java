package dev.entente.processor;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.TypeName;
import java.util.Objects;
import javax.lang.model.element.ExecutableElement;

/**
 * A getter or a setter.
 *
 * @param type the type of the value that it returns or takes
 * @param excludesNull whether that is a reference which is declared never to be null
 */
record Accessor(ExecutableElement element, TypeName type, boolean excludesNull) {
  String name() {
    return element.getSimpleName().toString();
  }

  /** Returns an expression for the variable's value, which throws if it is a forbidden null. */
  CodeBlock checked(String variable, String fieldName) {
    return excludesNull
        ? CodeBlock.of("$T.requireNonNull($N, $S)", Objects.class, variable, fieldName)
        : CodeBlock.of("$N", variable);
  }
}
