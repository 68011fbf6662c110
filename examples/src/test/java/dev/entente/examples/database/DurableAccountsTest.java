package dev.entente.examples.database;

import static dev.entente.Stm.atomicallyGet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.entente.examples.Rehearsals;
import dev.entente.examples.database.Faults.Moment;
import dev.entente.examples.workers.Workers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLIntegrityConstraintViolationException;
import java.sql.SQLTimeoutException;
import java.sql.Statement;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DurableAccountsTest {
  private static final List<String> NAMES = List.of("a", "b", "c", "d");
  private static final Faults.Fault NO_ANSWER =
      () -> {
        throw new SQLException("connection lost");
      };

  private String url = "jdbc:h2:mem:" + UUID.randomUUID() + ";LOCK_TIMEOUT=50000";

  /** H2 drops an in-memory database with its last connection. */
  private Connection keepAlive;

  private DurableAccounts accounts;

  @BeforeEach
  void openAccounts() throws SQLException {
    keepAlive = connect();
    createTables();
    accounts = DurableAccounts.open(this::connect);
  }

  @AfterEach
  void dropDatabase() throws SQLException {
    try (Statement statement = keepAlive.createStatement()) {
      statement.execute("SHUTDOWN");
    }
  }

  @Test
  void aTransferReachesMemoryAndTheDatabase() throws SQLException {
    accounts.transfer("rent", "a", "b", 30);
    assertBothHold(70L, 130L, 100L, 100L);
  }

  @Test
  void anOverdraftViolatesAConstraintAndChangesNeither() throws SQLException {
    assertThatThrownBy(() -> accounts.transfer("rent", "a", "b", 101))
        .isInstanceOf(SQLIntegrityConstraintViolationException.class);
    assertBothHold(100L, 100L, 100L, 100L);

    accounts.transfer("rent", "a", "b", 100); // The row with the reference was undone too.
    assertBothHold(0L, 200L, 100L, 100L);
  }

  @Test
  void badArgumentsChangeNeither() throws SQLException {
    assertThatIllegalArgumentException().isThrownBy(() -> accounts.transfer("1", "a", "z", 1));
    assertThatIllegalArgumentException().isThrownBy(() -> accounts.transfer("2", "a", "a", 1));
    assertThatIllegalArgumentException().isThrownBy(() -> accounts.transfer("3", "a", "b", -1));
    assertBothHold(100L, 100L, 100L, 100L);
  }

  @Test
  void concurrentTransfersEachCommitOnceThoughAllAreSentTwice() throws Exception {
    AtomicInteger sent = new AtomicInteger();
    AtomicInteger accepted = new AtomicInteger();
    try (Workers workers = new Workers()) {
      workers.start(
          4,
          () -> {
            for (int i = 0; i < 50; i++) {
              int number = sent.getAndIncrement() / 2;
              if (accepts(
                  "transfer " + number, NAMES.get(number % 2), NAMES.get(1 + number % 2 * 2), 1)) {
                accepted.incrementAndGet();
              }
            }
          });
      workers.await();
    }
    assertThat(accepted).hasValue(100);
    assertBothHold(50L, 100L, 100L, 150L);
  }

  @Test
  void aSlowCommitStaysInvisibleAndHoldsUpNoOtherAccount() throws Exception {
    CompletableFuture<Void> reached = new CompletableFuture<>();
    CompletableFuture<Void> released = new CompletableFuture<>();
    Faults.Fault stallOnce =
        () -> {
          if (reached.complete(null)) {
            released.join();
          }
        };
    accounts = DurableAccounts.open(Faults.at(Moment.AFTER_COMMIT, stallOnce, this::connect));
    try (Workers workers = new Workers()) {
      workers.start(1, () -> assertThat(accepts("slow", "a", "b", 30)).isTrue());
      reached.get();
      accounts.transfer("unrelated", "c", "d", 5);
      assertThat(balances(accounts)).containsExactly(100L, 100L, 95L, 105L);
      released.complete(null);
      workers.await();
    }
    assertBothHold(70L, 130L, 95L, 105L);
  }

  @ParameterizedTest
  @CsvSource({"BEFORE_COMMIT, 0", "AFTER_COMMIT, 30"})
  void aCommitWithNoAnswerStopsAllWorkUntilReopening(Moment moment, long moved)
      throws SQLException {
    accounts = DurableAccounts.open(Faults.at(moment, NO_ANSWER, this::connect));

    assertThatThrownBy(() -> accounts.transfer("rent", "a", "b", 30)).hasMessage("connection lost");

    assertThatIllegalStateException().isThrownBy(() -> balances(accounts));
    assertThatIllegalStateException().isThrownBy(() -> accounts.transfer("next", "a", "b", 1));
    assertRecovers(moved);
  }

  @ParameterizedTest
  @CsvSource({"true, 30", "false, 0"})
  void reopeningWaitsForACommitThatIsStillOnItsWay(boolean lands, long moved) throws Exception {
    Connection late = loseACommit();

    FutureTask<DurableAccounts> reopening =
        new FutureTask<>(() -> DurableAccounts.open(this::connect));
    new Thread(reopening).start();
    while (!reopening.isDone() && !aSessionIsBlocked()) {
      Thread.onSpinWait();
    }
    if (lands) {
      late.commit();
    } else {
      late.rollback();
    }
    accounts = reopening.get();

    accounts.transfer("next", "a", "c", 1);
    assertBothHold(99 - moved, 100 + moved, 101L, 100L);
  }

  @Test
  void reopeningFailsIfTheOutcomeStaysUnknown() throws SQLException {
    loseACommit();

    assertThatThrownBy(
            () ->
                DurableAccounts.open(
                    () -> DriverManager.getConnection(url.replace("=50000", "=1"))))
        .isInstanceOf(SQLTimeoutException.class);
  }

  @Test
  void aTransferUnderWayInTheOldInstanceCannotLandAfterReopening() throws Exception {
    CompletableFuture<Void> reached = new CompletableFuture<>();
    CompletableFuture<Void> released = new CompletableFuture<>();
    AtomicInteger connections = new AtomicInteger();
    DurableAccounts old =
        DurableAccounts.open(
            () -> {
              int number = connections.incrementAndGet();
              if (number == 2) {
                reached.complete(null);
                released.join();
              }
              return number == 3
                  ? Faults.at(Moment.BEFORE_COMMIT, NO_ANSWER, this::connect).connect()
                  : connect();
            });
    try (Workers workers = new Workers()) {
      workers.start(
          1,
          () ->
              assertThatIllegalStateException()
                  .isThrownBy(() -> old.transfer("slow", "c", "d", 5)));
      reached.get();
      assertThatThrownBy(() -> old.transfer("rent", "a", "b", 30)).hasMessage("connection lost");
      accounts = DurableAccounts.open(this::connect);
      released.complete(null);
      workers.await();
    }
    assertBothHold(100L, 100L, 100L, 100L);
  }

  @Test
  void aBalanceThatMemoryHasNotSeenIsNeverOverwritten() throws SQLException {
    DurableAccounts.open(this::connect).transfer("rent", "b", "c", 30);

    assertThatThrownBy(() -> accounts.transfer("next", "a", "b", 1))
        .isInstanceOf(SQLException.class);

    assertThatIllegalStateException().isThrownBy(() -> balances(accounts));
    accounts = DurableAccounts.open(this::connect);
    accounts.transfer("next", "a", "b", 1);
    assertBothHold(99L, 71L, 130L, 100L);
  }

  @Test
  void aRollbackWithNoAnswerStopsAllWorkToo() throws SQLException {
    AtomicBoolean lost = new AtomicBoolean();
    Faults.Step rollback =
        connection -> {
          if (lost.get()) {
            NO_ANSWER.strike();
          }
          connection.rollback();
        };
    accounts = DurableAccounts.open(Faults.replacing("rollback", rollback, this::connect));
    lost.set(true);

    assertThatThrownBy(() -> accounts.transfer("rent", "a", "b", 101))
        .hasMessage("connection lost");

    assertThatIllegalStateException().isThrownBy(() -> balances(accounts));
    assertRecovers(0);
  }

  @ParameterizedTest
  @CsvSource({"BEFORE_COMMIT, 0", "AFTER_COMMIT, 30"})
  void aCrashLeavesAllOfATransferOrNone(Moment moment, long moved, @TempDir Path directory)
      throws Exception {
    // By default H2 writes a commit to its file up to half a second later. With this setting
    // it writes at once, though without a sync: enough for a halted JVM, not for a power cut.
    url = "jdbc:h2:" + directory.resolve("bank") + ";WRITE_DELAY=0";
    createTables();
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classPath = System.getProperty("java.class.path");
    Path log = directory.resolve("log");
    Process process =
        new ProcessBuilder(
                java,
                "-XX:TieredStopAtLevel=1",
                Rehearsals.JVM_OPTION,
                "-cp",
                classPath,
                Faults.class.getName(),
                url,
                moment.name())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      assertThat(process.waitFor()).as(Files.readString(log)).isEqualTo(Faults.CRASHED);
    } finally {
      process.destroyForcibly();
    }
    assertRecovers(moved);
  }

  /** Returns the database's end of a transfer of 30 from a to b, whose commit has thrown. */
  private Connection loseACommit() throws SQLException {
    Queue<Connection> pending = new ArrayDeque<>();
    DurableAccounts old = DurableAccounts.open(Faults.delayingCommits(pending, this::connect));
    assertThatThrownBy(() -> old.transfer("rent", "a", "b", 30)).hasMessage("connection lost");
    return pending.remove();
  }

  private boolean aSessionIsBlocked() throws SQLException {
    try (Statement query = keepAlive.createStatement();
        ResultSet rows =
            query.executeQuery(
                "SELECT 1 FROM INFORMATION_SCHEMA.SESSIONS WHERE BLOCKER_ID IS NOT NULL")) {
      return rows.next();
    }
  }

  /** Starts up again and repeats the transfer, which must then have happened exactly once. */
  private void assertRecovers(long moved) throws SQLException {
    accounts = DurableAccounts.open(this::connect);
    assertThat(balances(accounts)).containsExactly(100 - moved, 100 + moved, 100L, 100L);
    assertThat(accepts("rent", "a", "b", 30)).isEqualTo(moved == 0);
    assertBothHold(70L, 130L, 100L, 100L);
  }

  private boolean accepts(String reference, String from, String to, long amount) {
    try {
      accounts.transfer(reference, from, to, amount);
      return true;
    } catch (SQLIntegrityConstraintViolationException refused) {
      return false;
    } catch (SQLException unexpected) {
      throw new AssertionError(unexpected);
    }
  }

  private void assertBothHold(Long... expected) throws SQLException {
    assertThat(balances(accounts)).as("memory").containsExactly(expected);
    assertThat(balances(DurableAccounts.open(this::connect)))
        .as("database")
        .containsExactly(expected);
  }

  private static List<Long> balances(DurableAccounts accounts) {
    return atomicallyGet(tx -> NAMES.stream().map(name -> accounts.balance(tx, name)).toList());
  }

  private void createTables() throws SQLException {
    try (Connection connection = connect();
        Statement statement = connection.createStatement()) {
      statement.execute(DurableAccounts.SCHEMA);
      statement.execute(
          "INSERT INTO account VALUES ('a', 100), ('b', 100), ('c', 100), ('d', 100)");
    }
  }

  private Connection connect() throws SQLException {
    return DriverManager.getConnection(url);
  }
}
