package dev.entente.processor;

import static org.assertj.core.api.Assertions.assertThat;

import com.palantir.javapoet.JavaFile;
import dev.entente.Struct;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.module.Configuration;
import java.lang.module.ModuleFinder;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.spi.ToolProvider;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Builds modules as javac's command line does, finding the processor as a service. */
class ModulePathTest {
  private final Path root;

  ModulePathTest(@TempDir Path root) {
    this.root = root;
  }

  @Test
  void aStructCompilesAndRunsInANamedModule() throws Exception {
    compileModule(
        "library",
        "Named",
        "requires static transitive org.jspecify; exports library;",
        """
        @org.jspecify.annotations.NullMarked
        public interface Named {
          @org.jspecify.annotations.Nullable String name();
        }
        """);
    compileModule(
        "app",
        "Counter",
        "requires transitive dev.entente; requires transitive library; exports app;",
        """
        import dev.entente.*;

        @Struct
        public interface Counter extends library.Named {
          int count(Txn tx);

          void setCount(Txn tx, int value);

          static String run() {
            Counter counter = CounterStruct.of(null, 1);
            Stm.atomically(tx -> counter.setCount(tx, counter.count(tx) + 1));
            return counter.toString();
          }
        }
        """);

    ModuleFinder finder = ModuleFinder.of(root.resolve("out"), Javac.locationOf(Struct.class));
    Configuration modules =
        ModuleLayer.boot().configuration().resolve(finder, ModuleFinder.of(), Set.of("app"));
    ClassLoader loader =
        ModuleLayer.boot().defineModulesWithOneLoader(modules, null).findLoader("app");
    assertThat(loader.loadClass("app.Counter").getMethod("run").invoke(null))
        .isEqualTo("Counter[name=null, count=2]");
  }

  private void compileModule(String name, String type, String directives, String code)
      throws IOException, URISyntaxException {
    Path sources = Files.createDirectory(root.resolve(name));
    Path descriptor =
        Files.writeString(
            sources.resolve("module-info.java"), "module %s { %s }".formatted(name, directives));
    Path source =
        Files.writeString(sources.resolve(type + ".java"), "package " + name + ";" + code);
    Path out = Files.createDirectories(root.resolve("out"));
    String[] arguments = {
      "-Xlint:all,-processing",
      "--module-path=" + out + File.pathSeparator + pathOf(Struct.class, NullMarked.class),
      "--processor-path=" + pathOf(StructProcessor.class, JavaFile.class),
      "-d",
      out.resolve(name).toString(),
      descriptor.toString(),
      source.toString()
    };
    StringWriter messages = new StringWriter();
    PrintWriter printer = new PrintWriter(messages, true);
    int status = ToolProvider.findFirst("javac").orElseThrow().run(printer, printer, arguments);
    assertThat(messages.toString()).isEmpty();
    assertThat(status).isZero();
  }

  private static String pathOf(Class<?> first, Class<?> second) throws URISyntaxException {
    return Javac.locationOf(first) + File.pathSeparator + Javac.locationOf(second);
  }
}
