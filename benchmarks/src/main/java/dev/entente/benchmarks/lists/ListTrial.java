package dev.entente.benchmarks.lists;

import dev.entente.benchmarks.harness.Trial;
import dev.entente.benchmarks.harness.Turn;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Runs eight prepared scripts on a new list in every turn. The paper does not say how it drew its
 * values; these come from a range twice as large as the first list.
 */
final class ListTrial implements Trial {
  static final int SCRIPTS = 8;

  private enum Action {
    FIND,
    DELETE,
    APPEND
  }

  private record Step(Action action, int value) {}

  private static final List<Action> MIX =
      List.of(
          Action.FIND,
          Action.FIND,
          Action.DELETE,
          Action.APPEND,
          Action.APPEND,
          Action.APPEND,
          Action.APPEND);

  private final Supplier<IntList> lists;
  private final boolean concurrent;
  private final int range;
  private final int[] initial;
  private final List<List<Step>> scripts;

  /** For each script, how many more of each value it has left in the list. */
  private final int[][] growth;

  private IntList list;

  @SuppressWarnings("UnusedVariable") // Written so that the JIT must finish every search.
  private volatile boolean found;

  @SuppressWarnings("NullAway.Init") // The harness calls prepare() before every turn.
  ListTrial(Supplier<IntList> lists, boolean concurrent, int size) {
    this.lists = lists;
    this.concurrent = concurrent;
    range = 2 * size;
    SplittableRandom random = new SplittableRandom(1);
    initial = random.ints(size, 0, range).toArray();
    Supplier<Step> steps =
        () -> new Step(MIX.get(random.nextInt(MIX.size())), random.nextInt(range));
    scripts =
        Stream.generate(() -> Stream.generate(steps).limit(size).toList()).limit(SCRIPTS).toList();
    growth = new int[SCRIPTS][];
  }

  @Override
  public void prepare() {
    list = lists.get();
    Arrays.stream(initial).forEach(list::addToTail);
    Arrays.setAll(growth, script -> new int[range]);
  }

  @Override
  public long work(Turn turn) {
    return work(turn.thread());
  }

  /** The first thread runs every script on a list that is not concurrent. */
  long work(int thread) {
    if (concurrent) {
      return run(thread);
    }
    return thread == 0 ? IntStream.range(0, SCRIPTS).map(this::run).sum() : 0;
  }

  private int run(int script) {
    for (Step step : scripts.get(script)) {
      growth[script][step.value()] += perform(step);
    }
    return scripts.get(script).size();
  }

  /** Returns the change in the list's length. */
  private int perform(Step step) {
    return switch (step.action()) {
      case FIND -> {
        found = list.find(step.value());
        yield 0;
      }
      case DELETE -> list.delete(step.value()) ? -1 : 0;
      case APPEND -> {
        list.addToTail(step.value());
        yield 1;
      }
    };
  }

  @Override
  public void verify(long operations) {
    int[] surplus = new int[range];
    list.values().forEach(value -> surplus[value]++);
    Arrays.stream(initial).forEach(value -> surplus[value]--);
    for (int value = 0; value < range; value++) {
      for (int[] counts : growth) {
        surplus[value] -= counts[value];
      }
      if (surplus[value] != 0) {
        throw new IllegalStateException("the count of " + value + " is off by " + surplus[value]);
      }
    }
  }
}
