package dev.entente.examples;

import dev.entente.examples.bank.BankingDay;
import dev.entente.store.Store;
import dev.entente.store.StoreStats;
import dev.entente.store.sqlite.Folder;
import dev.entente.store.tools.Inventory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
    name = "demo",
    description =
        "Run a bank: tellers transfer money, customers block until they can withdraw, and an"
            + " auditor checks that the total never changes.")
final class DemoCommand implements Callable<Integer> {
  private static final int MAX_SECONDS = 86_400;

  @SuppressWarnings("NullAway.Init") // Set by picocli.
  @Spec
  private CommandSpec command;

  @Mixin private final ThreadCount threads = new ThreadCount();

  @Option(
      names = "--seconds",
      paramLabel = "S",
      description = "How long to run (default: ${DEFAULT-VALUE}).")
  private double seconds = 2;

  @Option(
      names = "--store",
      paramLabel = "FOLDER",
      description = "Keep the accounts in this folder, and go on from what it holds.")
  private @Nullable Path folder;

  @Override
  public Integer call() throws InterruptedException, CommandException {
    int tellers = threads.checked(command);
    Duration length = length();
    var summary = new Summary(command.commandLine().getOut());
    BankingDay.Report report;
    StoreStats stored = null;
    if (folder == null) {
      introduce(summary, tellers);
      report = BankingDay.run(tellers, length);
    } else {
      boolean reopened = holdsBank(new Folder(folder));
      try (Store store = Store.open(folder)) {
        summary.line("store", folder + (reopened ? " (reopened)" : " (new)"));
        introduce(summary, tellers);
        report = BankingDay.run(store, tellers, length);
        stored = store.stats();
      }
    }
    summary.time(report.time());
    summary.line("transfers", report.transfers());
    summary.throughput(report.transfers(), "transfers", report.time());
    summary.line("withdrawals", report.withdrawals());
    summary.waits();
    summary.commitsAndConflicts();
    if (stored != null) {
      summary.line("stored", stored.commits() + " commits in " + stored.batches() + " syncs");
    }
    if (report.failedAudits() > 0) {
      throw new CommandException(
          "the total was wrong in " + report.failedAudits() + " of " + report.audits() + " audits");
    }
    summary.line("total", "held at " + BankingDay.TOTAL + " in all " + report.audits() + " audits");
    return ExitCode.OK;
  }

  private static void introduce(Summary summary, int tellers) {
    summary.line("accounts", BankingDay.ACCOUNTS);
    summary.line("tellers", tellers);
    summary.line("customers", BankingDay.CUSTOMERS);
  }

  /** Refuses an application's store, from which the demo's accounts could not be removed. */
  private static boolean holdsBank(Folder folder) throws CommandException {
    if (!folder.hasStore()) {
      return false;
    }
    for (Inventory.Item item : Inventory.of(folder, () -> {}).collections()) {
      if (!BankingDay.ACCOUNT_NAMES.contains(item.name())) {
        throw new CommandException(
            "the store in %s holds %s, so it is not the demo's; choose a new folder"
                .formatted(folder.path(), item.quotedName()));
      }
    }
    return true;
  }

  private Duration length() {
    if (seconds > 0 && seconds <= MAX_SECONDS) {
      return Duration.ofNanos(Math.round(seconds * 1e9));
    }
    throw new ParameterException(
        command.commandLine(),
        "--seconds must be above 0 and at most " + MAX_SECONDS + ", not " + seconds);
  }
}
