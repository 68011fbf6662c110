package dev.entente.benchmarks.durable;

import dev.entente.benchmarks.harness.Contender;
import dev.entente.benchmarks.harness.Experiment;
import dev.entente.benchmarks.harness.Trial;
import dev.entente.benchmarks.harness.Turn;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;

/** Transfers that are on the disk when they return, beside two embedded databases. */
public final class AccountsExperiment implements Experiment {
  private static final int SUMMED = 10;

  /** The build fetches RocksDB's native library for this platform only. */
  static final boolean HAS_ROCKSDB =
      "Linux".equals(System.getProperty("os.name"))
          && "amd64".equals(System.getProperty("os.arch"));

  private final String name;
  private final int usedAccounts;
  private final int percentSums;

  private AccountsExperiment(String name, int usedAccounts, int percentSums) {
    this.name = name;
    this.usedAccounts = usedAccounts;
    this.percentSums = percentSums;
  }

  /** Scattered transfers, transfers among a few accounts, and mostly sums. */
  public static List<Experiment> all() {
    return List.of(
        new AccountsExperiment("store-transfer", Accounts.COUNT, 0),
        new AccountsExperiment("store-hotspot", 4, 0),
        new AccountsExperiment("store-read95", Accounts.COUNT, 95));
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String description() {
    return "a synced transfer between two of %,d accounts".formatted(usedAccounts)
        + (percentSums == 0 ? "" : ", or (%d%%) a sum of %d".formatted(percentSums, SUMMED));
  }

  @Override
  public List<Contender> contenders() {
    List<Contender> contenders = new ArrayList<>();
    contenders.add(contender("entente", StoredAccounts::new));
    contenders.add(contender("sqlite", SqliteAccounts::new));
    if (HAS_ROCKSDB) {
      contenders.add(contender("rocksdb", RocksAccounts::new));
    }
    return contenders;
  }

  private Contender contender(String label, Function<Path, Accounts> open) {
    return Contender.of(label, setting -> new AccountsTrial(open.apply(Scratch.folder())));
  }

  private final class AccountsTrial implements Trial {
    private final Accounts accounts;

    AccountsTrial(Accounts accounts) {
      this.accounts = accounts;
    }

    /** An operation is slow enough to look at the time after each. */
    @Override
    public long work(Turn turn) {
      ThreadLocalRandom random = ThreadLocalRandom.current();
      return turn.repeatJob(
          () -> {
            if (random.nextInt(100) < percentSums) {
              accounts.sum(random.nextInt(usedAccounts - SUMMED), SUMMED);
            } else {
              int from = random.nextInt(usedAccounts);
              accounts.transfer(from, (from + random.nextInt(1, usedAccounts)) % usedAccounts);
            }
            return 1;
          });
    }

    @Override
    public void verify(long operations) {
      try (accounts) {
        long total = accounts.sum(0, Accounts.COUNT);
        if (total != 0) {
          throw new IllegalStateException("the balances add up to " + total);
        }
      }
    }
  }
}
