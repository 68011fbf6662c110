package dev.entente.examples;

import dev.entente.examples.bank.BankingDay;
import java.time.Duration;
import java.util.concurrent.Callable;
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

  @Override
  public Integer call() throws InterruptedException, CommandException {
    int tellers = threads.checked(command);
    Duration length = length();
    var summary = new Summary(command.commandLine().getOut());
    summary.line("accounts", BankingDay.ACCOUNTS);
    summary.line("tellers", tellers);
    summary.line("customers", BankingDay.CUSTOMERS);

    BankingDay.Report report = BankingDay.run(tellers, length);
    summary.time(report.time());
    summary.line("transfers", report.transfers());
    summary.throughput(report.transfers(), "transfers", report.time());
    summary.line("withdrawals", report.withdrawals());
    summary.waits();
    summary.commitsAndConflicts();
    if (report.failedAudits() > 0) {
      throw new CommandException(
          "the total was wrong in " + report.failedAudits() + " of " + report.audits() + " audits");
    }
    summary.line("total", "held at " + BankingDay.TOTAL + " in all " + report.audits() + " audits");
    return ExitCode.OK;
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
