package dev.entente.jvm;

import static dev.entente.Stm.atomically;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.entente.Stm;
import dev.entente.TLong;
import dev.entente.Transactor;
import dev.entente.support.ChildJvm;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import javax.tools.ToolProvider;
import jdk.jfr.FlightRecorder;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What can be seen only in a JVM of its own. Each has the library on the module path. */
class FreshJvmTest {
  @TempDir Path directory;

  /** Has a conflict and a wait. It cannot use the test helpers, which need AssertJ. */
  static final class Program {
    private Program() {}

    public static void main(String[] arguments) throws InterruptedException {
      TLong value = TLong.of(0).named("value");
      Transactor transactor = Stm.named("program");
      transactor.atomically(
          tx -> {
            if (value.get(tx) == 0) {
              Thread rival = new Thread(() -> atomically(other -> value.set(other, 1)));
              rival.start();
              rival.join();
            }
            value.set(tx, 2);
          });
      transactor.atomically(tx -> tx.retryFor(Duration.ofMillis(1)));
      System.out.println(transactor.stats());
      if (ModuleLayer.boot().findModule("jdk.jfr").isPresent()) {
        System.out.println("recorder started: " + FlightRecorder.isInitialized());
      }
      for (int i = 0; i < 5000; i++) {
        Stm.named("request " + i).atomically(tx -> value.add(tx, 1));
      }
      System.out.println(
          Stm.statsByName().size() + " names, others " + Stm.statsByName().get("(other)"));
    }
  }

  @Test
  void theLibraryRunsWithoutFlightRecorder() throws Exception {
    assertThat(run("--limit-modules=dev.entente"))
        .contains("commits=2, conflicts=1, waits=1")
        .doesNotContain("recorder started");
  }

  @Test
  void theLibraryLeavesFlightRecorderAloneAndLimitsItsNames() throws Exception {
    assertThat(run("-Xlog:class+load"))
        .contains("recorder started: false", "1001 names, others StmStats[commits=4001,")
        .doesNotContain("ConflictEvent", "WaitEvent", "jdk.jfr.internal");
  }

  @Test
  void eventsAreRecordedFromTheModulePathByDefault() throws Exception {
    Path file = directory.resolve("program.jfr");
    run("-XX:StartFlightRecording=settings=none,filename=" + file);
    assertThat(RecordingFile.readAllEvents(file))
        .extracting(event -> event.getEventType().getName())
        .contains("dev.entente.Conflict", "dev.entente.Wait");
  }

  @Test
  void aStackOverflowInTheMiddleOfAWakeUpDoesNotLoseIt() throws Exception {
    assertThat(run("-Xss256k", DeepCommits.class)).contains("always woken");
  }

  @Test
  void aSwallowedStackOverflowLeavesNothingForTheThreadsNextTransaction() throws Exception {
    assertThat(run("-Xss256k", DeepSpills.class)).contains("101 commits, 0 inherited");
  }

  @Test
  void noInitializerIsLeftToRunAfterTheFirstTransaction() throws Exception {
    List<String> initialized =
        run("-Xlog:class+init", FirstUses.class)
            .lines()
            .filter(line -> line.contains("Initializing '"))
            .dropWhile(line -> !line.contains("FirstUses$Start"))
            .takeWhile(line -> !line.contains("FirstUses$Finish"))
            .toList();

    // A lambda form is made anew after a failure, and the rivals' threads are the program's own.
    assertThat(initialized)
        .isNotEmpty()
        .filteredOn(line -> !line.matches(".*(no method|LambdaForm\\$D?MH|Thread).*"))
        .isEmpty();
  }

  @Test
  void aRehearsalRunsAndUndoesEachBodyThatMayBeRerun() throws Exception {
    assertThat(run("-Dentente.rehearse=true", Rehearsals.class).lines())
        .containsExactly(
            "atomically 2",
            "nested 2",
            "finalized 12",
            "async 2",
            "irrevocably 1",
            "snapshot 1",
            "throwing 2",
            "waiting 2",
            "total 6, conflicts 0");
    assertThat(run("-Dentente.rehearse=false", Rehearsals.class)).contains("atomically 1");
    assertThatThrownBy(() -> run("-Dentente.rehearse=yes", Rehearsals.class))
        .hasMessageContaining("Set it to true or false");
  }

  @Test
  void aModuleCanMixTheLibrarysTypesInOneList() throws Exception {
    Path module =
        Files.writeString(
            directory.resolve("module-info.java"), "module app { requires dev.entente; }");
    Path source =
        Files.writeString(
            directory.resolve("Main.java"),
            """
            package app;
            import dev.entente.*;
            import dev.entente.collection.*;
            import java.util.List;
            public class Main {
              public static void main(String[] arguments) {
                List.of(TLong.of(0), TVar.of(1)).forEach(v -> System.out.println(v));
                List.of(TStruct.of(2, 0), TVar.of(1)).forEach(v -> System.out.println(v));
                List.of(TMap.<Long, Long>create(), TSortedMap.<Long, Long>create()).forEach(v -> System.out.println(v));
              }
            }
            """);
    String classes = directory.resolve("classes").toString();
    String library = locationOf(Stm.class).toString();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                null,
                null,
                "-p",
                library,
                "-d",
                classes,
                module.toString(),
                source.toString());

    assertThat(status).isZero();
    assertThat(
            ChildJvm.run(
                directory, "-p", library + File.pathSeparator + classes, "-m", "app/app.Main"))
        .contains("TLong[0]", "TStruct[2 words", "TSortedMap");
  }

  private String run(String option) throws Exception {
    return run(option, Program.class);
  }

  private String run(String option, Class<?> program) throws Exception {
    return ChildJvm.run(
        directory,
        option,
        "-XX:TieredStopAtLevel=1",
        "--module-path=" + locationOf(Stm.class),
        "--add-modules=dev.entente",
        "--class-path=" + locationOf(program),
        program.getName());
  }

  private static Path locationOf(Class<?> type) throws Exception {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }
}
