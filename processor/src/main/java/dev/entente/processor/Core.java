package dev.entente.processor;

import com.palantir.javapoet.ClassName;

/** All that generated code needs from the library, which the processor itself does not load. */
final class Core {
  static final ClassName TXN = ClassName.get("dev.entente", "Txn");
  static final ClassName GENERATED_STRUCT = ClassName.get("dev.entente", "GeneratedStruct");

  private Core() {}
}
