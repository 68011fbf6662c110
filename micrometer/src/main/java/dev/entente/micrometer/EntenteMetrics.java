package dev.entente.micrometer;

import dev.entente.Stm;
import dev.entente.StmStats;
import dev.entente.Transactor;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tag;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.binder.MeterBinder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;

/**
 * Publishes each count of {@link StmStats} twice: as {@code entente.commits} and so on for all
 * transactions, and as {@code entente.named.commits} with the tag {@code transaction} for each
 * name, including names that are first used later.
 *
 * <p>Entente refers to the registry until the binder is closed.
 */
public final class EntenteMetrics implements MeterBinder, AutoCloseable {
  private record Count(String name, ToLongFunction<StmStats> value, String description) {}

  private static final List<Count> COUNTS =
      List.of(
          new Count("commits", StmStats::commits, "Transactions that committed"),
          new Count("conflicts", StmStats::conflicts, "Attempts that were lost to another commit"),
          new Count("waits", StmStats::waits, "Attempts that ended in a retry"),
          new Count("failures", StmStats::failures, "Transactions that ended in an exception"),
          new Count("escalations", StmStats::escalations, "Times that a loser took priority"),
          new Count(
              "handovers", StmStats::handOvers, "Direct attempts that were run again with logs"));

  private final Tags tags;
  private final List<Consumer<String>> listeners = new ArrayList<>();

  /** Makes a binder that adds no tags of its own. */
  public EntenteMetrics() {
    this(Tags.empty());
  }

  /** Makes a binder that adds these tags to every meter. */
  public EntenteMetrics(Iterable<Tag> tags) {
    this.tags = Tags.of(tags);
  }

  @Override
  public synchronized void bindTo(MeterRegistry registry) {
    register(registry, "entente.", tags, Stm::stats);
    Consumer<String> listener =
        name -> {
          Transactor transactor = Stm.named(name);
          register(registry, "entente.named.", tags.and("transaction", name), transactor::stats);
        };
    listeners.add(listener);
    Stm.addNameListener(listener);
  }

  private static void register(
      MeterRegistry registry, String prefix, Tags tags, Supplier<StmStats> stats) {
    for (Count count : COUNTS) {
      // A counter holds its object weakly, so that must be one that lasts.
      FunctionCounter.builder(
              prefix + count.name(), count, same -> (double) same.value().applyAsLong(stats.get()))
          .description(count.description())
          .tags(tags)
          .register(registry);
    }
  }

  /** Stops adding meters for new names. The meters that exist go on counting. */
  @Override
  public synchronized void close() {
    listeners.forEach(Stm::removeNameListener);
    listeners.clear();
  }
}
