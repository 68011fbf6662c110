package dev.entente.examples.docs;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import dev.entente.examples.Rehearsals;
import dev.entente.processor.StructProcessor;
import java.io.File;
import java.io.IOException;
import java.io.StringWriter;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/**
 * The program that a reader gets by typing a page's Java blocks in order, and nothing else. After
 * its imports, a block holds types, or methods, or statements for {@code main}.
 */
final class PageProgram {
  private static final JavaCompiler JAVAC = ToolProvider.getSystemJavaCompiler();
  private static final String CLASS_PATH = System.getProperty("java.class.path");
  private static final Pattern IMPORT = Pattern.compile("(?m)^\\s*import\\s[^;]+;");

  private final StringBuilder imports = new StringBuilder();
  private final StringBuilder types = new StringBuilder();
  private final StringBuilder methods = new StringBuilder();
  private final StringBuilder statements = new StringBuilder();

  PageProgram(Path page) throws IOException {
    for (Excerpt block : Excerpt.blocks(page)) {
      add(block);
    }
  }

  /** Compiles the program into a directory, and runs it in a JVM that must end within a limit. */
  void run(Path directory, Duration limit) throws IOException, InterruptedException {
    compile(directory);
    Path log = directory.resolve("log");
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classPath = directory + File.pathSeparator + CLASS_PATH;
    Process process =
        new ProcessBuilder(
                java,
                "-ea",
                "-XX:TieredStopAtLevel=1",
                Rehearsals.JVM_OPTION,
                "-cp",
                classPath,
                "Page")
            .directory(directory.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      if (!process.waitFor(limit.toMillis(), TimeUnit.MILLISECONDS)) {
        throw new AssertionError("The samples hang:\n" + Files.readString(log));
      }
      if (process.exitValue() != 0) {
        throw new AssertionError("The samples fail:\n" + Files.readString(log));
      }
    } finally {
      process.destroyForcibly().waitFor();
    }
  }

  private void add(Excerpt block) throws IOException {
    IMPORT.matcher(block.code()).results().forEach(line -> imports.append(line.group() + "\n"));
    String code = IMPORT.matcher(block.code()).replaceAll("");
    List<? extends Tree> members = asMembers(code);
    if (!members.isEmpty() && members.stream().allMatch(ClassTree.class::isInstance)) {
      types.append(code);
    } else if (members.stream().anyMatch(MethodTree.class::isInstance)) {
      methods.append(code);
    } else {
      String place = block.place().replace('\\', '/');
      statements.append("System.out.println(\"Running " + place + "\");\n").append(code);
    }
  }

  /** Parses code as the body of a class, and returns no members if it cannot be one. */
  private static List<? extends Tree> asMembers(String code) throws IOException {
    DiagnosticCollector<JavaFileObject> errors = new DiagnosticCollector<>();
    JavacTask task =
        (JavacTask)
            JAVAC.getTask(
                null,
                null,
                errors,
                List.of("-proc:none"),
                null,
                source("class Page {" + code + "}"));
    ClassTree page = (ClassTree) task.parse().iterator().next().getTypeDecls().get(0);
    return errors.getDiagnostics().isEmpty() ? page.getMembers() : List.of();
  }

  private void compile(Path directory) {
    String text =
        """
        %s
        %s
        class Page {
        %s
        public static void main(String[] arguments) throws Exception {
        %s
        }
        }
        """
            .formatted(imports, types, methods, statements);
    StringWriter errors = new StringWriter();
    List<String> options = List.of("-cp", CLASS_PATH, "-d", directory.toString());
    JavaCompiler.CompilationTask task =
        JAVAC.getTask(errors, null, null, options, null, source(text));
    task.setProcessors(List.of(new StructProcessor()));
    if (!task.call()) {
      throw new AssertionError("The samples do not compile:\n" + errors);
    }
  }

  private static List<JavaFileObject> source(String text) {
    return List.of(
        new SimpleJavaFileObject(URI.create("string:///Page.java"), JavaFileObject.Kind.SOURCE) {
          @Override
          public CharSequence getCharContent(boolean ignoreEncodingErrors) {
            return text;
          }
        });
  }
}
