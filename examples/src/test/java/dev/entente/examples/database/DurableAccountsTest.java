package dev.entente.examples.database;

import static dev.entente.Stm.atomicallyGet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.entente.examples.database.Faults.Moment;
import dev.entente.examples.workers.Workers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.SQLIntegrityConstraintViolationException;
import java.sql.Statement;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DurableAccountsTest {
  private static final List<String> NAMES = List.of("a", "b", "c", "d");

  private String url = "jdbc:h2:mem:" + UUID.randomUUID();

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
    keepAlive.close();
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
    Faults.Fault noAnswer =
        () -> {
          throw new SQLException("connection lost");
        };
    accounts = DurableAccounts.open(Faults.at(moment, noAnswer, this::connect));

    assertThatThrownBy(() -> accounts.transfer("rent", "a", "b", 30)).hasMessage("connection lost");

    assertThatIllegalStateException().isThrownBy(() -> balances(accounts));
    assertThatIllegalStateException().isThrownBy(() -> accounts.transfer("next", "a", "b", 1));
    assertRecovers(moved);
  }

  @ParameterizedTest
  @CsvSource({"BEFORE_COMMIT, 0", "AFTER_COMMIT, 30"})
  void aCrashLeavesAllOfATransferOrNone(Moment moment, long moved, @TempDir Path directory)
      throws Exception {
    // By default H2 writes a commit to its file up to half a second later.
    url = "jdbc:h2:" + directory.resolve("bank") + ";WRITE_DELAY=0";
    createTables();
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classPath = System.getProperty("java.class.path");
    Path log = directory.resolve("log");
    Process process =
        new ProcessBuilder(
                java,
                "-XX:TieredStopAtLevel=1",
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
