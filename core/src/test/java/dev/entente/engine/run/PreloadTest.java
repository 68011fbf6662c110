package dev.entente.engine.run;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.engine.overflow.Preload;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PreloadTest {
  @Test
  void everyEngineClassWithAStaticInitializerIsPreloaded() throws Exception {
    Path root = Path.of(Startup.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    List<Class<?>> initialized = new ArrayList<>();
    try (Stream<Path> files = Files.walk(root.resolve("dev/entente/engine"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        if (Files.readString(file, ISO_8859_1).contains("<clinit>")) {
          String name = root.relativize(file).toString().replace(File.separatorChar, '.');
          initialized.add(Class.forName(name.replace(".class", "")));
        }
      }
    }
    List<Class<?>> preloaded = Preload.withNested(Startup.hosts());

    // The modes preload their own classes, and an async call needs its State at once, as a
    // new collection does Layouts, and onChange does Listener. The
    // initializer of ThreadContexts is what starts the
    // preload.
    assertThat(initialized)
        .filteredOn(type -> !preloaded.contains(type))
        .extracting(Class::getSimpleName)
        .containsExactlyInAnyOrder(
            "ThreadContexts", "SerialTransaction", "Layouts", "Listener", "State");
  }
}
