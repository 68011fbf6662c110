package dev.entente.processor;

import com.palantir.javapoet.TypeName;
import org.jspecify.annotations.Nullable;

/**
 * A field of a struct.
 *
 * @param name an identifier that no other field has
 * @param setter null if the field is immutable
 */
record Field(String name, Accessor getter, @Nullable Accessor setter) {
  TypeName type() {
    return getter.type();
  }

  boolean isWord() {
    return setter != null && type().withoutAnnotations().isPrimitive();
  }

  boolean isRef() {
    return setter != null && !isWord();
  }
}
