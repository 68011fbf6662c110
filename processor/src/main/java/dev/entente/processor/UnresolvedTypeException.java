package dev.entente.processor;

import javax.lang.model.type.TypeMirror;

/** A declaration names a type that does not exist yet. A later round may generate it. */
final class UnresolvedTypeException extends RuntimeException {
  private static final long serialVersionUID = 1;

  UnresolvedTypeException(TypeMirror type) {
    super(type.toString());
  }
}
