package dev.entente.examples;

import dev.entente.examples.exchange.TradingDay;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "exchange",
    description =
        "Run an order book: traders place and cancel orders, each match moves cash and stock"
            + " atomically, and an auditor checks that nothing is created or lost.")
final class ExchangeCommand implements Callable<Integer> {
  private static final int MAX_ACCOUNTS = 100_000;
  private static final int MAX_ORDERS = 1_000_000_000;

  @SuppressWarnings("NullAway.Init") // Set by picocli.
  @Spec
  private CommandSpec command;

  @Mixin private final ThreadCount threads = new ThreadCount();

  @Option(
      names = "--accounts",
      paramLabel = "N",
      description = "Accounts, from 1 to " + MAX_ACCOUNTS + " (default: ${DEFAULT-VALUE}).")
  private int accounts = 100;

  @Option(
      names = "--orders",
      paramLabel = "N",
      description = "Orders in all, from 1 to " + MAX_ORDERS + " (default: ${DEFAULT-VALUE}).")
  private int orders = 200_000;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description =
          "Chooses the orders; one thread repeats its trades (default: ${DEFAULT-VALUE}).")
  private long seed = 1;

  @Override
  public Integer call() throws InterruptedException, CommandException {
    int traders = threads.checked(command);
    Counts.check(command, "--accounts", accounts, MAX_ACCOUNTS);
    Counts.check(command, "--orders", orders, MAX_ORDERS);
    var summary = new Summary(command.commandLine().getOut());
    summary.line("accounts", accounts);
    summary.line("traders", traders);
    summarize(TradingDay.run(accounts, traders, orders, seed), summary);
    return ExitCode.OK;
  }

  static void summarize(TradingDay.Report report, Summary summary) throws CommandException {
    TradingDay.Orders orders = report.orders();
    long requests = orders.placed() + orders.refused();
    summary.time(report.time());
    summary.line("orders", requests);
    summary.line("  filled", orders.filled());
    summary.line("  cancelled", orders.cancelled());
    summary.line("  open", orders.open());
    summary.line("  refused", orders.refused());
    summary.line("trades", report.trades());
    summary.line("volume", report.volume() + " shares");
    summary.throughput(requests, "orders", report.time());
    summary.waits();
    summary.commitsAndConflicts();
    if (!report.faults().isEmpty()) {
      throw new CommandException("audit " + report.audits() + " failed: " + report.faults().get(0));
    }
    summary.line("cash", "held at " + report.cash() + " cents");
    summary.line("stock", "held at " + report.stock() + " shares");
    summary.line("audits", "all " + report.audits() + " passed");
  }
}
