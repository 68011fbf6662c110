package dev.entente.check;

/** Where an object that a body uses comes from. */
enum Origin {
  /** The body made it. */
  FRESH,
  /** A new list or stream of values, as {@code drain} and {@code scan} return. */
  COPY,
  /** One of Entente's {@code java.util} views. */
  VIEW,
  /** The source does not show, so the checks give it the benefit of the doubt. */
  UNKNOWN,
  /** The value of a transactional variable, or a part of it. */
  VALUE,
  /** It was there before the body, and no rollback restores it. */
  SHARED;

  /** Returns the origin of a field or an element of such an object. */
  Origin part() {
    return switch (this) {
      case FRESH, UNKNOWN -> UNKNOWN;
      case COPY, VIEW, VALUE -> VALUE;
      case SHARED -> SHARED;
    };
  }

  /** Returns the origin of an object that is sometimes one and sometimes the other. */
  Origin worse(Origin other) {
    return compareTo(other) >= 0 ? this : other;
  }

  boolean outlivesBody() {
    return this == VIEW || this == VALUE || this == SHARED;
  }
}
