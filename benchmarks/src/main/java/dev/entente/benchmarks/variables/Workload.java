package dev.entente.benchmarks.variables;

import dev.entente.benchmarks.harness.Contender;
import dev.entente.benchmarks.harness.Experiment;
import dev.entente.benchmarks.harness.HaskellProgram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.LongSupplier;

/**
 * What the threads do to the cells. Random numbers come from {@link ThreadLocalRandom}, whose state
 * is padded: two ordinary generators can end up on one cache line and spoil the scaling.
 */
public enum Workload {
  BANK("a transfer between two of 65,536 accounts"),
  DISJOINT("a transfer between two of 1,024 accounts that no other thread uses"),
  HOT("a transfer between two of 4 accounts"),
  READ100("a sum of 100 neighbouring cells among 4,096"),
  STMTEST("50 increments among 200 cells (Folger's StmTest)");

  private static final int OWN_CELLS = 1024;

  /** Leaves unused cells between two threads' own, so that they share no cache line. */
  private static final int OWN_STRIDE = 2 * OWN_CELLS;

  private static final int SUMMED = 100;
  private static final int INCREMENTED = 50;

  private static final HaskellProgram HASKELL = new HaskellProgram(Workload.class, "Cells.hs");

  private final String description;

  Workload(String description) {
    this.description = description;
  }

  /** Each workload as an experiment. */
  public static List<Experiment> experiments() {
    return Arrays.stream(values()).<Experiment>map(AsExperiment::new).toList();
  }

  int cellCount(int threads) {
    return switch (this) {
      case BANK -> 65_536;
      case DISJOINT -> threads * OWN_STRIDE;
      case HOT -> 4;
      case READ100 -> 4096;
      case STMTEST -> 200;
    };
  }

  /** How much one operation adds to the total of all cells. */
  long growth() {
    return this == STMTEST ? INCREMENTED : 0;
  }

  /** The operation for the calling thread, which alone may run it. */
  LongSupplier operation(Cells cells, int count, int thread) {
    return switch (this) {
      case BANK, HOT -> transfers(cells, 0, count);
      case DISJOINT -> transfers(cells, thread * OWN_STRIDE, OWN_CELLS);
      case READ100 -> sums(cells, count);
      case STMTEST -> increments(cells, count);
    };
  }

  /** The command that runs the same operation on GHC's STM. */
  private List<String> haskellCommand(int threads) {
    int count = cellCount(threads);
    String operation =
        switch (this) {
          case BANK, HOT -> "Transfers " + count + " 0";
          case DISJOINT -> "Transfers " + OWN_CELLS + " " + OWN_STRIDE;
          case READ100 -> "Sums " + SUMMED;
          case STMTEST -> "Increments " + INCREMENTED;
        };
    return HASKELL.command(
        threads, List.of(String.valueOf(threads), String.valueOf(count), operation));
  }

  /** The count is a power of two, so that one random number picks both cells. */
  private static LongSupplier transfers(Cells cells, int first, int count) {
    ThreadLocalRandom random = ThreadLocalRandom.current();
    int mask = count - 1;
    return () -> {
      long bits = random.nextLong();
      cells.transfer(first + ((int) bits & mask), first + ((int) (bits >>> 32) & mask));
      return 0;
    };
  }

  private static LongSupplier sums(Cells cells, int count) {
    ThreadLocalRandom random = ThreadLocalRandom.current();
    return () -> {
      long sum = cells.sum(random.nextInt(count - SUMMED), SUMMED);
      if (sum != SUMMED * Cells.INITIAL) {
        throw new IllegalStateException("cells that nobody writes summed to " + sum);
      }
      return sum;
    };
  }

  private static LongSupplier increments(Cells cells, int count) {
    ThreadLocalRandom random = ThreadLocalRandom.current();
    int[] indices = new int[INCREMENTED];
    return () -> {
      for (int i = 0; i < indices.length; i++) {
        indices[i] = random.nextInt(count);
      }
      cells.incrementAll(indices);
      return 0;
    };
  }

  private record AsExperiment(Workload workload) implements Experiment {
    @Override
    public String name() {
      return workload.name().toLowerCase(Locale.ROOT);
    }

    @Override
    public String description() {
      return workload.description;
    }

    @Override
    public List<Contender> contenders() {
      List<Contender> contenders = new ArrayList<>();
      Arrays.stream(Implementation.values()).map(this::contender).forEach(contenders::add);
      if (HaskellProgram.canCompile()) {
        contenders.add(
            Contender.executable("ghc", setting -> workload.haskellCommand(setting.threads())));
      }
      return contenders;
    }

    @Override
    public Optional<String> remark() {
      return HaskellProgram.canCompile()
          ? Optional.empty()
          : Optional.of("GHC's STM is left out, because `ghc` is not on the PATH.");
    }

    @Override
    public boolean variesBodies() {
      return true;
    }

    @Override
    public boolean isHeadline() {
      return true;
    }

    private Contender contender(Implementation implementation) {
      Contender contender =
          Contender.of(
              implementation.label(),
              setting ->
                  new CellsTrial(
                      workload,
                      implementation::create,
                      setting.threads(),
                      setting.conditions().bodies()));
      return implementation.isPeer() ? contender.asPeer() : contender;
    }
  }
}
