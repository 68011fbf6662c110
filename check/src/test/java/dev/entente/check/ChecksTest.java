package dev.entente.check;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.errorprone.BugPattern.SeverityLevel;
import com.google.errorprone.bugpatterns.BugChecker;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Compiles all the files in {@code cases} at once, with the checks loaded as a user's build loads
 * them. A line ends in a comment that names the findings on it. Every other line must have none.
 */
class ChecksTest {
  private static final Pattern EXPECTED = Pattern.compile("// (Txn\\w+(?: Txn\\w+)*)$");
  private static final Pattern REPORTED = Pattern.compile("\\[(Txn\\w+)]");

  private static final Map<String, SeverityLevel> CHECKS =
      ServiceLoader.load(BugChecker.class).stream()
          .filter(provider -> provider.type().getPackage().equals(ChecksTest.class.getPackage()))
          .map(ServiceLoader.Provider::get)
          .collect(toMap(BugChecker::canonicalName, BugChecker::defaultSeverity));

  private static List<Diagnostic<? extends JavaFileObject>> diagnostics;

  @BeforeAll
  static void compile(@TempDir Path output) throws IOException, URISyntaxException {
    String enabled = CHECKS.keySet().stream().map(name -> " -Xep:" + name).collect(joining());
    List<String> options =
        List.of(
            "-d",
            output.toString(),
            "-proc:none",
            "-processorpath",
            System.getProperty("java.class.path"),
            "-Xmaxerrs",
            "1000",
            "-Xmaxwarns",
            "1000",
            "-XDcompilePolicy=simple",
            "--should-stop=ifError=FLOW",
            "-Xplugin:ErrorProne -XepDisableAllChecks" + enabled);
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    var collector = new DiagnosticCollector<JavaFileObject>();
    try (StandardJavaFileManager files = compiler.getStandardFileManager(null, null, UTF_8)) {
      var sources = files.getJavaFileObjectsFromPaths(cases());
      compiler.getTask(null, files, collector, options, null, sources).call();
    }
    diagnostics = collector.getDiagnostics();
  }

  static List<Path> cases() throws IOException, URISyntaxException {
    try (Stream<Path> files = Files.list(Path.of(ChecksTest.class.getResource("/cases").toURI()))) {
      return files.sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void reportsTheMarkedLinesAndNoOthers(Path file) throws IOException {
    List<String> expected = new ArrayList<>();
    List<String> lines = Files.readAllLines(file);
    for (int line = 1; line <= lines.size(); line++) {
      Matcher marker = EXPECTED.matcher(lines.get(line - 1));
      if (marker.find()) {
        for (String check : marker.group(1).split(" ", -1)) {
          expected.add(line + " " + check);
        }
      }
    }

    assertThat(diagnostics)
        .filteredOn(
            found -> found.getSource() != null && Path.of(found.getSource().toUri()).equals(file))
        .map(found -> found.getLineNumber() + " " + checkOf(found))
        .containsExactlyInAnyOrderElementsOf(expected);
  }

  @Test
  void effectsAreErrorsAndTheRestAreWarnings() {
    assertThat(reportedAs(Diagnostic.Kind.ERROR))
        .containsExactlyInAnyOrder(
            "TxnIo",
            "TxnBlocking",
            "TxnThreadStart",
            "TxnMutation",
            "TxnEscape",
            "TxnNesting",
            "TxnInvariant");
    assertThat(reportedAs(Diagnostic.Kind.WARNING))
        .containsExactlyInAnyOrder(
            "TxnCatch",
            "TxnLogging",
            "TxnPeek",
            "TxnValueMutation",
            "TxnMutableType",
            "TxnInitializer");
  }

  @Test
  void theManualListsEveryCheckWithItsSeverity() throws IOException {
    String manual = Files.readString(Path.of("../docs/checks.md"));

    assertThat(CHECKS)
        .isNotEmpty()
        .allSatisfy(
            (name, severity) ->
                assertThat(manual).containsIgnoringCase("| `" + name + "` | " + severity + " |"));
  }

  private static List<String> reportedAs(Diagnostic.Kind kind) {
    return diagnostics.stream()
        .filter(found -> found.getKind() == kind)
        .map(ChecksTest::checkOf)
        .distinct()
        .toList();
  }

  /** Returns the whole message if it is javac's own, so that a failure shows it. */
  private static String checkOf(Diagnostic<?> diagnostic) {
    String message = diagnostic.getMessage(Locale.ROOT);
    Matcher name = REPORTED.matcher(message);
    return name.lookingAt() ? name.group(1) : message;
  }
}
