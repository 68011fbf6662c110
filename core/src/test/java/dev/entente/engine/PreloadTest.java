package dev.entente.engine;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class PreloadTest {
  @Test
  void everyEngineClassWithAStaticInitializerIsPreloaded() throws Exception {
    Path directory = Path.of(Preload.class.getResource("Preload.class").toURI()).getParent();
    List<Class<?>> initialized = new ArrayList<>();
    try (DirectoryStream<Path> files = Files.newDirectoryStream(directory, "*.class")) {
      for (Path file : files) {
        if (Files.readString(file, ISO_8859_1).contains("<clinit>")) {
          String name = file.getFileName().toString().replace(".class", "");
          initialized.add(Class.forName(Preload.class.getPackageName() + "." + name));
        }
      }
    }

    // The initializer of ThreadContexts is what starts the preload.
    assertThat(initialized)
        .filteredOn(type -> !Preload.classes().contains(type))
        .containsExactly(ThreadContexts.class);
  }
}
