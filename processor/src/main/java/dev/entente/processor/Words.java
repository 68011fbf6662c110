package dev.entente.processor;

import com.palantir.javapoet.CodeBlock;

/** Converts each primitive to a 64-bit word and back, bit for bit. References pass unchanged. */
final class Words {
  private Words() {}

  static CodeBlock encode(Field field, CodeBlock value) {
    return switch (field.type().withoutAnnotations().toString()) {
      case "boolean" -> CodeBlock.of("$L ? 1 : 0", value);
      case "float" -> CodeBlock.of("$T.floatToRawIntBits($L)", Float.class, value);
      case "double" -> CodeBlock.of("$T.doubleToRawLongBits($L)", Double.class, value);
      default -> value;
    };
  }

  static CodeBlock decode(Field field, CodeBlock word) {
    String type = field.type().withoutAnnotations().toString();
    return switch (type) {
      case "boolean" -> CodeBlock.of("$L != 0", word);
      case "float" -> CodeBlock.of("$T.intBitsToFloat((int) $L)", Float.class, word);
      case "double" -> CodeBlock.of("$T.longBitsToDouble($L)", Double.class, word);
      case "byte", "short", "char", "int" -> CodeBlock.of("($L) $L", type, word);
      default -> word;
    };
  }
}
