package dev.entente.processor;

import com.google.testing.compile.Compilation;
import com.google.testing.compile.Compiler;
import com.google.testing.compile.JavaFileObjects;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.stream.Stream;
import javax.annotation.processing.Processor;
import javax.tools.JavaFileObject;

/** Compiles snippets with the processor, and with every warning an error. */
final class Javac {
  private Javac() {}

  static Compiler compiler(Processor... others) {
    return Compiler.javac()
        .withProcessors(Stream.concat(Stream.of(others), Stream.of(new StructProcessor())).toList())
        .withOptions("-Xlint:all,-processing", "-Werror");
  }

  static Compilation compile(JavaFileObject... sources) {
    return compiler().compile(sources);
  }

  /** Returns a file of package {@code app} in which the code keeps its line numbers. */
  static JavaFileObject source(String name, String code) {
    return JavaFileObjects.forSourceString(
        "app." + name, "package app; import dev.entente.Struct; import dev.entente.Txn; " + code);
  }

  /** Returns the jar or directory that a class came from. */
  static Path locationOf(Class<?> type) throws URISyntaxException {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }
}
