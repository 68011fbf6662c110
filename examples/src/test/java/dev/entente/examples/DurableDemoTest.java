package dev.entente.examples;

import static dev.entente.examples.Run.assertFails;
import static dev.entente.examples.Run.run;
import static dev.entente.examples.Run.succeed;
import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.examples.bank.BankingDay;
import dev.entente.store.Store;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class DurableDemoTest {
  private static final Pattern REVISION = Pattern.compile("revision: +(\\d+)");

  @TempDir Path directory;

  @Test
  @Timeout(180)
  void theToolsWorkOnARunningBankAndAKillLeavesItsTotalWhole() throws Exception {
    Path bank = directory.resolve("bank");
    Process demo = Run.inChild("demo", "--store", bank, "--seconds", 170, "--threads", 4).start();
    long seen;
    try {
      assertThat(demo.inputReader().readLine()).endsWith("(new)");
      do {
        assertThat(demo.isAlive()).isTrue();
        seen = revision(bank);
      } while (seen < BankingDay.ACCOUNTS + 50);
      assertThat(succeed("store", "verify", bank)).containsPattern("check: +passed");
      succeed("store", "backup", bank, directory.resolve("backup"));
      succeed("store", "export", bank, directory.resolve("export"));
      assertFails(run("demo", "--store", bank), 1, "already open in another process");
      assertThat(demo.isAlive()).isTrue();
    } finally {
      demo.destroyForcibly().waitFor();
    }
    assertThat(revision(bank)).isGreaterThanOrEqualTo(seen);
    succeed("store", "import", directory.resolve("export"), directory.resolve("imported"));
    for (String copy : List.of("bank", "backup", "imported")) {
      try (Store store = Store.open(directory.resolve(copy))) {
        List<Long> balances =
            BankingDay.ACCOUNT_NAMES.stream().map(name -> store.counter(name, 0).peek()).toList();
        assertThat(balances.stream().distinct()).hasSizeGreaterThan(1);
        assertThat(balances.stream().mapToLong(Long::longValue).sum()).isEqualTo(256_000);
      }
    }
    assertThat(succeed("demo", "--store", bank, "--seconds", 0.1))
        .contains("(reopened)", "held at 256000");
  }

  @Test
  void theAuditorReadsTheStoredAccounts() {
    try (Store store = Store.open(directory)) {
      store.counter("account-7", 999);
    }
    Run run = run("demo", "--store", directory, "--seconds", 0.05);
    assertThat(run.status()).isOne();
    assertThat(run.err()).contains("the total was wrong");
  }

  @Test
  void anApplicationsStoreIsLeftAlone() {
    try (Store store = Store.open(directory)) {
      store.counter("orders", 1);
    }
    assertFails(run("demo", "--store", directory), 1, "holds \"orders\", so it is not the demo's");
    assertThat(revision(directory)).isOne();
  }

  @Test
  void aFileIsNoFolder() throws Exception {
    Path file = Files.createFile(directory.resolve("file"));
    assertFails(run("demo", "--store", file), 1, file.toString());
  }

  private static long revision(Path folder) {
    Matcher line = REVISION.matcher(succeed("store", "info", folder));
    assertThat(line.find()).isTrue();
    return Long.parseLong(line.group(1));
  }
}
