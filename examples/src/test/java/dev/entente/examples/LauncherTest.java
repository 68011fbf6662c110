package dev.entente.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs a copy of the launcher through a link, with scripts standing in for java and mvn. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
  @TempDir Path temporary;
  private Path home;
  private Path project;

  private record Run(int status, List<String> out, String err) {}

  @BeforeEach
  void install() throws IOException {
    home = temporary.toRealPath();
    project = home.resolve("my project");
    Files.createDirectories(project.resolve("examples/src/main"));
    Files.createFile(project.resolve("pom.xml"));
    Files.createFile(project.resolve("examples/pom.xml"));
    Files.copy(
        Path.of("../entente"), project.resolve("entente"), StandardCopyOption.COPY_ATTRIBUTES);
    Files.createDirectory(home.resolve("bin"));
    Files.createSymbolicLink(home.resolve("bin/link"), Path.of("../my project/entente"));
    tool("java", "pwd -P; printf '%s\\n' \"$@\"");
    tool("mvn", "echo maven ran; mkdir -p examples/target/lib benchmarks/target/lib");
  }

  @Test
  void runsInTheCallersDirectoryWithItsArgumentsIntact() throws Exception {
    assertThat(launch("route", "my board.txt").out())
        .containsExactly(
            home.toString(), "-Xmx1g", "-Dall=*", "-jar", jar("examples"), "route", "my board.txt");
  }

  @Test
  void aModuleWithOneCommandGetsOnlyTheArguments() throws Exception {
    assertThat(launch("bench", "bank").out()).endsWith(jar("benchmarks"), "bank");
  }

  @Test
  void buildsOnFirstUseAndWhenTheSourcesAreNewer() throws Exception {
    assertThat(launch("demo").err()).isEqualTo("entente: building examples...\n");
    assertThat(launch("demo").err()).isEmpty();
    Files.setLastModifiedTime(Path.of(jar("examples")), FileTime.fromMillis(0));
    assertThat(launch("demo").err()).isEqualTo("entente: building examples...\n");
  }

  @Test
  void aFailedBuildRunsNothing() throws Exception {
    tool("mvn", "echo syntax error; exit 1");
    Run run = launch("demo");
    assertThat(run.status()).isOne();
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("syntax error", "could not build examples");
  }

  @Test
  void onlyHelpWorksWithoutJava() throws Exception {
    Files.delete(home.resolve("bin/java"));
    assertThat(launch("--help").out()).anyMatch(line -> line.startsWith("  route "));
    assertThat(launch("demo").err()).hasLineCount(1).contains("install a JDK");
  }

  @Test
  void anUnknownCommandIsNamed() throws Exception {
    assertThat(launch("rout"))
        .isEqualTo(new Run(2, List.of(), "entente: unknown command 'rout'; see entente --help\n"));
  }

  private String jar(String module) {
    return project.resolve(module + "/target/entente-" + module + ".jar").toString();
  }

  private void tool(String name, String script) throws IOException {
    Path file = Files.writeString(home.resolve("bin/" + name), "#!/bin/sh\n" + script + "\n");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
  }

  private Run launch(String... arguments) throws IOException, InterruptedException {
    var builder = new ProcessBuilder(home.resolve("bin/link").toString()).directory(home.toFile());
    builder.command().addAll(List.of(arguments));
    builder.environment().put("JAVA_HOME", home.toString());
    builder.environment().put("JAVA_OPTS", "-Xmx1g -Dall=*");
    builder
        .environment()
        .put("PATH", home.resolve("bin") + File.pathSeparator + System.getenv("PATH"));
    Process process = builder.start();
    List<String> out = process.inputReader(UTF_8).lines().toList();
    String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
    return new Run(process.waitFor(), out, err);
  }
}
