package dev.entente.examples;

import dev.entente.Stm;
import dev.entente.TLong;
import dev.entente.Transactor;
import dev.entente.Txn;
import dev.entente.collection.TMap;
import dev.entente.examples.workers.Workers;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.ThreadLocalRandom;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "shop",
    description = "Run a shop with a deliberate hot spot, to record and give to entente report.")
final class ShopCommand implements Callable<Integer> {
  private static final int ITEMS = 1000;
  private static final int SALES_PER_THREAD = 100_000;
  private static final int PRICING_STEPS = 1000;
  private static final Transactor SELL = Stm.named("sell");

  private final TLong revenue = TLong.of(0).named("revenue");
  private final TMap<Integer, Long> sold = TMap.<Integer, Long>create().named("sold");

  @SuppressWarnings("NullAway.Init") // Set by picocli.
  @Spec
  private CommandSpec command;

  @Mixin private final ThreadCount threads = new ThreadCount();

  @Option(names = "--cured", description = "Add to the revenue without reading it.")
  private boolean cured;

  @Override
  public Integer call() throws InterruptedException {
    int tills = threads.checked(command);
    var summary = new Summary(command.commandLine().getOut());
    long start = System.nanoTime();
    try (Workers workers = new Workers()) {
      workers.start(tills, this::runTill);
      workers.await();
    }
    summary.time(Duration.ofNanos(System.nanoTime() - start));
    summary.commitsAndConflicts();
    return ExitCode.OK;
  }

  private void runTill() {
    for (int sale = 0; sale < SALES_PER_THREAD; sale++) {
      int item = ThreadLocalRandom.current().nextInt(ITEMS);
      SELL.atomically(tx -> sell(tx, item));
    }
  }

  private void sell(Txn tx, int item) {
    sold.merge(tx, item, 1L, Long::sum);
    if (cured) {
      revenue.add(tx, priceOf(item));
    } else {
      revenue.set(tx, revenue.get(tx) + priceOf(item));
    }
  }

  /** Stands for a few microseconds of business logic. */
  private static long priceOf(int item) {
    double price = item;
    for (int step = 0; step < PRICING_STEPS; step++) {
      price = Math.sqrt(price + item);
    }
    return Math.round(100 * price);
  }
}
