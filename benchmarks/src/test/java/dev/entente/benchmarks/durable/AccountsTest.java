package dev.entente.benchmarks.durable;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@Timeout(60)
class AccountsTest {
  static List<Function<Path, Accounts>> contenders() {
    return AccountsExperiment.HAS_ROCKSDB
        ? List.of(StoredAccounts::new, SqliteAccounts::new, RocksAccounts::new)
        : List.of(StoredAccounts::new, SqliteAccounts::new);
  }

  @ParameterizedTest
  @MethodSource("contenders")
  void everyContenderDoesTheSameWork(Function<Path, Accounts> open, @TempDir Path folder) {
    int last = Accounts.COUNT - 1;
    try (Accounts accounts = open.apply(folder)) {
      accounts.transfer(0, last);
      accounts.transfer(2, 1);
      accounts.transfer(2, last);

      assertThat(
              List.of(
                  accounts.sum(0, 1),
                  accounts.sum(1, 1),
                  accounts.sum(2, 1),
                  accounts.sum(last, 1)))
          .containsExactly(-1L, 1L, -2L, 2L);
      assertThat(accounts.sum(1, last)).isEqualTo(1);
    }
  }
}
