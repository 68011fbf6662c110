package dev.entente.examples;

import dev.entente.Stm;
import dev.entente.StmStats;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;

/** Prints a command's results as aligned {@code name: value} lines, the same in every locale. */
final class Summary {
  private final PrintWriter out;
  private final StmStats atStart = Stm.stats();

  /** Engine counts start from this moment. */
  Summary(PrintWriter out) {
    this.out = out;
  }

  void line(String name, Object value) {
    out.printf(Locale.ROOT, "%-13s%s%n", name + ":", value);
    out.flush();
  }

  void time(Duration time) {
    line("time", String.format(Locale.ROOT, "%.3f s", time.toNanos() / 1e9));
  }

  void throughput(long count, String unit, Duration time) {
    line("throughput", Math.round(count * 1e9 / time.toNanos()) + " " + unit + "/s");
  }

  void commitsAndConflicts() {
    StmStats counts = Stm.stats().minus(atStart);
    line("commits", counts.commits());
    line("conflicts", counts.conflicts());
  }

  void waits() {
    line("waits", Stm.stats().minus(atStart).waits());
  }
}
