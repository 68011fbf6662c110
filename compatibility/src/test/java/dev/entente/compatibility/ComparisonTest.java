package dev.entente.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Plants changes in small libraries that are shaped like Entente's modules. */
class ComparisonTest {
  private static final Pattern FILE = Pattern.compile("(?m)^# (\\S+)\\n([^#]*)");

  private static final String LIBRARY =
      """
      # module-info.java
      module lib { exports lib; }
      # lib/engine/Cell.java
      package lib.engine;
      public abstract class Cell implements Cloneable {
        protected Cell() {}
        protected abstract long load(int index);
        protected final void fence() {}
        public int inherited() { return 0; }
      }
      # lib/engine/Clock.java
      package lib.engine;
      public class Clock { public void tick() {} }
      # lib/Struct.java
      package lib;
      public abstract class Struct extends lib.engine.Cell {
        protected Struct() {}
        protected void store(int index) {}
      }
      # lib/Var.java
      package lib;
      public final class Var<T> extends lib.engine.Cell {
        public static final int LIMIT = 1;
        protected long load(int index) { return 0; }
        protected void unreachable() {}
        public java.util.List<String> names() { return null; }
        public <X extends Exception> void run(T first, java.util.List<? extends T> rest) throws X {}
        public void set(long value) {}
      }
      # lib/Base.java
      package lib;
      abstract class Base { public void clear() {} }
      # lib/Table.java
      package lib;
      public final class Table extends Base { }
      # lib/Action.java
      package lib;
      public interface Action { void act(); }
      """;

  private static final String PLUG_IN =
      """
      # META-INF/services/com.google.errorprone.bugpatterns.BugChecker
      lib.TxnIo
      lib.TxnPeek
      # com/google/errorprone/BugPattern.java
      package com.google.errorprone;
      @java.lang.annotation.Retention(java.lang.annotation.RetentionPolicy.RUNTIME)
      public @interface BugPattern { String name() default ""; String[] altNames() default {}; }
      # lib/TxnIo.java
      package lib;
      @com.google.errorprone.BugPattern(altNames = "Io") public class TxnIo { public void match() {} }
      # lib/TxnPeek.java
      package lib;
      @com.google.errorprone.BugPattern() public class TxnPeek { }
      """;

  private static final String BINDER =
      """
      # lib/Metrics.java
      package lib;
      import io.micrometer.core.instrument.MeterRegistry;
      import io.micrometer.core.instrument.binder.MeterBinder;
      public class Metrics implements MeterBinder {
        public void bindTo(MeterRegistry registry) {}
        public void close() {}
      }
      """;

  private static final Map<String, Path> BUILT = new HashMap<>();

  @TempDir private static Path directory;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Cell                          | Slot
          lib([./])engine               | lib$1engine$1cell
          Base                          | Skeleton
          tick                          | advance
          unreachable                   | other
          public void set               | public void add() {} public void set
          (?s)(.*Var<T> extends )lib.engine.Cell(.*) | $1Struct$2
          (?s)public void clear\\(\\) \\{\\}(.*extends Base \\{) | $1 public void clear() {}
          """)
  void aChangeThatNoUserCanSeeAndAnAdditionAreNoBreak(String from, String to) throws IOException {
    assertThat(breaks(LIBRARY, from, to)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          void set                 | void put                                  | set(long)
          set\\(long               | set(int                                   | set(long)
          public void set          | void set                                  | set(long)
          public void set          | public static void set                    | set(long)
          long value\\)            | long value) throws Exception              | set(long)
          List<String>             | List<Integer>                             | names()
          List<\\? extends T>      | List<T>                                   | run(
          class Var<T>             | class Var<T, U>                           | lib.Var
          LIMIT                    | MAXIMUM                                   | LIMIT
          void store               | final void store                          | store(int)
          protected Struct\\(      | protected Struct(int size                 | Struct()
          fence                    | barrier                                   | fence()
          long load                | int load                                  | load(int)
          inherited                | other                                     | inherited()
          clear                    | empty                                     | clear()
          implements Cloneable     | ''                                        | Cloneable
          void act\\(\\);          | void act(); void undo();                  | undo()
          protected void store     | protected abstract void more(); $0        | more()
          public final class Table | final class Table                         | lib.Table
          exports lib;             | ''                                        | lib.Var
          """)
  void aChangeToWhatUsersCanNameIsABreak(String from, String to, String named) throws IOException {
    assertThat(String.join("\n", breaks(LIBRARY, from, to))).contains(named);
  }

  @Test
  void aPlugInKeepsItsNamesButMayChangeItsMethods() throws IOException {
    assertThat(breaks(PLUG_IN, "match", "visit")).isEmpty();
    assertThat(breaks(PLUG_IN, "lib.TxnPeek\\n", "")).singleElement().asString().contains("Peek");
    assertThat(breaks(PLUG_IN, "Pattern\\(\\)", "Pattern(name = \"Other\")")).hasSize(1);
    assertThat(breaks(PLUG_IN, "altNames = \"Io\"", "")).hasSize(1);
  }

  @Test
  void aTypeThatImplementsMicrometersInterfaceIsCompared() throws IOException {
    assertThat(breaks(BINDER, "public void close", "public void more() {} $0")).isEmpty();
    assertThat(breaks(BINDER, "close", "stop")).hasSize(1);
    assertThat(breaks(BINDER, "implements MeterBinder", "")).hasSize(1);
  }

  @Test
  void aReleaseWithNoApiIsRefused() throws IOException {
    Path empty = api(LIBRARY.replace("exports lib;", ""));

    assertThatIllegalArgumentException().isThrownBy(() -> Comparison.breaks(empty, api(LIBRARY)));
  }

  private List<String> breaks(String released, String from, String to) throws IOException {
    String changed = released.replaceAll(from, to);
    assertThat(changed).isNotEqualTo(released);
    return Comparison.breaks(api(released), api(changed));
  }

  /** Builds a jar from files that each start with a line {@code # path}, and extracts its API. */
  private Path api(String files) throws IOException {
    if (!BUILT.containsKey(files)) {
      BUILT.put(files, build(files));
    }
    return BUILT.get(files);
  }

  private Path build(String files) throws IOException {
    Path root = Files.createTempDirectory(directory, "library");
    List<String> options = new ArrayList<>(List.of("-proc:none", "-d", root.toString()));
    for (Matcher file = FILE.matcher(files); file.find(); ) {
      Path path = root.resolve(file.group(1));
      Files.createDirectories(path.getParent());
      Files.writeString(path, file.group(2));
      if (file.group(1).endsWith(".java")) {
        options.add(path.toString());
      }
    }
    run("javac", options.toArray(String[]::new));
    Path jar = Path.of(root + ".jar");
    run("jar", "cf", jar.toString(), "-C", root.toString(), ".");
    return Files.write(root.resolve("api.jar"), new Api(Library.read(jar)).toJar());
  }

  private static void run(String tool, String... arguments) {
    assertThat(ToolProvider.findFirst(tool).orElseThrow().run(System.out, System.err, arguments))
        .isZero();
  }
}
