package dev.entente.examples;

import static dev.entente.examples.Run.assertFails;
import static dev.entente.examples.Run.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.entente.Stm;
import dev.entente.collection.TMap;
import dev.entente.examples.exchange.TradingDay;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import javax.xml.parsers.DocumentBuilderFactory;
import jdk.jfr.Recording;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Document;

class CommandLineTest {
  private static final String BOARD = "B 3 3\nP 1 0\nJ 2 0 0 0\nJ 0 2 1 2\nE\n";

  @TempDir Path directory;
  private Path board;

  @BeforeEach
  void writeBoard() throws IOException {
    board = Files.writeString(directory.resolve("board.txt"), BOARD);
  }

  @Test
  void theDemoReportsThatTheTotalHeld() {
    Run run = run("demo", "--seconds", "0.2");
    assertThat(run.status()).isZero();
    assertThat(run.out()).containsPattern("throughput: +\\d+ ").contains("held at 256000");
  }

  @Test
  void theExchangeReportsThatNothingWasCreatedOrLost() {
    Run run = run("exchange", "--accounts", 3, "--orders", 500, "--threads", 3);
    assertThat(run.status()).isZero();
    assertThat(run.err()).isEmpty();
    assertThat(run.out())
        .containsPattern("orders: +500\\R")
        .contains("held at 6000000 cents", "held at 6000 shares")
        .containsPattern("audits: +all \\d+ passed");
  }

  @Test
  void aFailedAuditFailsTheExchangeCommand() {
    var orders = new TradingDay.Orders(1, 0, 0, 1);
    var report =
        new TradingDay.Report(Duration.ofSeconds(1), orders, 0, 0, 1, 1, 7, List.of("a leak"));
    var out = new StringWriter();
    assertThatThrownBy(() -> ExchangeCommand.summarize(report, new Summary(new PrintWriter(out))))
        .isInstanceOf(CommandException.class)
        .hasMessage("audit 7 failed: a leak");
    assertThat(out.toString()).doesNotContain("held", "passed");
  }

  @Test
  void routePrintsItsSummaryAndNothingElse() {
    Run run = run("route", board, "--threads", 1);
    assertThat(run.status()).isZero();
    assertThat(run.err()).isEmpty();
    assertThat(run.out().lines().map(line -> line.replaceAll(": +", "=")))
        .hasSize(9)
        .contains("routes=2", "cost=7", "depth=1", "commits=2", "conflicts=0", "check=passed");
  }

  @Test
  void routeGeneratesABoardWhenGivenNone() {
    assertThat(run("route").out()).contains("generated").containsPattern("check: +passed");
  }

  @Test
  void pathsRunFromTheFirstEndInTheBoardsOrder() {
    Path paths = directory.resolve("paths.txt");
    run("route", board, "--paths", paths);
    assertThat(paths).hasContent("2,0 2,1 1,1 0,1 0,0\n0,2 1,2\n");
  }

  @Test
  void theSvgDrawsEveryRouteAndPad() throws Exception {
    Path svg = directory.resolve("board.svg");
    run("route", board, "--svg", svg);
    Document drawing =
        DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(svg.toFile());
    assertThat(drawing.getElementsByTagName("polyline").getLength()).isEqualTo(2);
    assertThat(drawing.getElementsByTagName("circle").getLength()).isEqualTo(5);
    assertThat(svg).content().contains("points=\"2,0 2,1 0,1 0,0\"");
  }

  @Test
  void aBadBoardGetsOneLineAndLeavesTheOutputAlone() throws IOException {
    Files.writeString(board, "B 3 3\nP 1 7\n");
    Path paths = Files.writeString(directory.resolve("paths.txt"), "earlier");
    assertFails(run("route", board, "--paths", paths), 1, board + ":2: y '7' is outside");
    assertThat(paths).hasContent("earlier");
  }

  @Test
  void anUnreadableBoardGetsOneLine() {
    Path missing = directory.resolve("missing");
    assertFails(run("route", missing), 1, missing + ": cannot read: No such file");
    assertFails(run("route", directory), 1, directory + ": cannot read: ");
  }

  @Test
  void anUnwritableOutputIsRefusedBeforeRouting() {
    assertFails(run("route", board, "--svg", directory), 1, "cannot write: Is a directory");
    assertFails(run("route", board, "--svg", directory.resolve("a/b")), 1, "write: No such file");
  }

  @Test
  void anOutputMayNotOverwriteTheBoardOrTheOtherOutput() {
    assertFails(run("route", board, "--paths", board), 1, "It is the board file");
    assertThat(board).hasContent(BOARD);
    Path both = directory.resolve("both");
    assertFails(run("route", board, "--paths", both, "--svg", both), 1, "two outputs");
  }

  @ParameterizedTest
  @CsvSource({
    "route, --threads=0, from 1 to 1024",
    "demo, --threads=1025, from 1 to 1024",
    "route, --threads=many, 'many'",
    "demo, --seconds=0, above 0",
    "demo, --seconds=NaN, above 0",
    "exchange, --threads=0, from 1 to 1024",
    "exchange, --accounts=0, --accounts must be from 1 to 100000",
    "exchange, --accounts=100001, --accounts must be from 1 to 100000",
    "exchange, --orders=-1, --orders must be from 1 to",
    "exchange, --seed=lucky, 'lucky'",
    "route, --colour, Unknown option"
  })
  void aBadArgumentGetsOneLine(String command, String argument, String cause) {
    assertFails(run(command, argument), 2, cause);
  }

  @Test
  void theShopCommitsEverySale() {
    assertThat(run("shop", "--threads=1", "--cured").out()).containsPattern("commits: +100000");
  }

  @Test
  void theReportRanksByWastedTimeAndPlacesAnUnnamedTransaction() throws Exception {
    Path file =
        record(
            () -> {
              // The dear attempt spans both cheap ones, so it wastes more on any machine.
              loseOnce(
                  "dear",
                  300,
                  () -> {
                    loseOnce("cheap", 0, () -> {});
                    loseOnce("cheap", 0, () -> {});
                  });
              Stm.atomically(tx -> tx.retryFor(Duration.ofMillis(1)));
            });
    assertThat(run("report", file).out())
        .startsWith("conflicts: 3, waits: 1, escalations: 0")
        .containsSubsequence(
            "1  dear (dear map)",
            "2  cheap (cheap map)",
            "1  dear map (key appeared: 300)",
            "1  CommandLineTest.lambda$",
            "(retry)");
    assertThat(run("report", file, "--top=1").out()).contains("and 1 more").doesNotContain("cheap");
  }

  @Test
  void aFileWithNothingToReportGetsOneLine() throws Exception {
    Path file = record(() -> {});
    assertThat(run("report", file).out()).hasLineCount(1).contains("has no Entente events");
    assertFails(run("report", file, "--top=0"), 2, "at least 1");
    assertFails(run("report", board), 1, "is not a flight recording");
    assertFails(run("report", directory), 1, "cannot read");
    assertFails(run("report", directory.resolve("absent.jfr")), 1, "No such file");
    byte[] whole = Files.readAllBytes(file);
    for (int length : new int[] {4, 40, whole.length / 2}) {
      assertFails(run("report", Files.write(file, Arrays.copyOf(whole, length))), 1, "damaged");
    }
    assertFails(run("report", Files.write(file, new byte[0])), 1, "is empty");
  }

  private Path record(Workload workload) throws Exception {
    Path file = directory.resolve("recording.jfr");
    try (Recording recording = new Recording()) {
      recording.start();
      workload.run();
      recording.stop();
      recording.dump(file);
    }
    return file;
  }

  private interface Workload {
    void run() throws Exception;
  }

  /** Runs a transaction that loses to a rival, whose thread does some other work first. */
  private static void loseOnce(String name, long key, Runnable meanwhile) {
    TMap<Long, Integer> map = TMap.<Long, Integer>create().named(name + " map");
    AtomicInteger attempts = new AtomicInteger();
    Runnable rival =
        () -> {
          meanwhile.run();
          Stm.atomically(tx -> map.put(tx, key, 1));
        };
    Stm.named(name)
        .atomically(
            tx -> {
              boolean isRehearsal = attempts.incrementAndGet() <= Rehearsals.PER_CALL;
              if (!isRehearsal && !map.containsKey(tx, key)) {
                CompletableFuture.runAsync(rival, task -> new Thread(task).start()).join();
              }
              map.put(tx, -1L, 2);
            });
  }
}
