package dev.entente.stress.checker;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Searches for one order of all attempts that respects real time, and in which each sees just what
 * it would see alone after the commits before it. For the commits that is strict serializability,
 * and for the aborted attempts it is opacity.
 *
 * <p>This is Wing and Gong's search for a linearization, with Lowe's memory of the configurations
 * tried. An attempt that changes nothing is placed as soon as it fits, which rules out no order, so
 * only overlapping writers make the search branch.
 */
public final class Checker {
  private static final int CONFIGURATION_LIMIT = 200_000;
  private static final int ATTEMPTS_SHOWN = 6;

  /** The checker's answer. */
  public sealed interface Verdict {}

  /** An order exists. */
  public record Valid() implements Verdict {}

  /** No order exists. The excerpt shows where the longest one ends. */
  public record Invalid(String excerpt) implements Verdict {}

  /** The search reached its limit. */
  public record Undecided() implements Verdict {}

  /** How many attempts of each thread are placed, and the state after them. */
  private record Configuration(List<Integer> placed, State state) {}

  /** An order of some attempts, as a list linked from its end. */
  private record Order(Configuration reached, int length, int lastThread, @Nullable Order rest) {}

  private final List<List<Attempt>> threads;

  private Checker(List<List<Attempt>> threads) {
    this.threads = threads;
  }

  /** Checks a history, given as each thread's attempts in the order that it made them. */
  public static Verdict check(List<List<Attempt>> threads) {
    return new Checker(threads).search();
  }

  private Verdict search() {
    int total = threads.stream().mapToInt(List::size).sum();
    Configuration start = new Configuration(Collections.nCopies(threads.size(), 0), State.INITIAL);
    Order longest = new Order(start, 0, -1, null);
    Set<Configuration> tried = new HashSet<>();
    Deque<Order> open = new ArrayDeque<>(List.of(longest));
    while (!open.isEmpty()) {
      Order order = open.pop();
      if (order.length == total) {
        return new Valid();
      }
      if (order.length > longest.length) {
        longest = order;
      }
      if (tried.add(order.reached)) {
        extensions(order).forEach(open::push);
      }
      if (tried.size() > CONFIGURATION_LIMIT) {
        return new Undecided();
      }
    }
    return new Invalid(excerpt(longest));
  }

  /** The ways to place one more attempt, the likeliest last. */
  private List<Order> extensions(Order order) {
    List<Order> extensions = new ArrayList<>();
    for (int thread : candidates(order)) {
      Attempt attempt = next(order, thread);
      if (order.reached.state.replay(attempt.events()) instanceof State.Fits fits) {
        if (!attempt.writes()) {
          return List.of(extend(order, thread, order.reached.state));
        }
        extensions.add(extend(order, thread, fits.after()));
      }
    }
    return extensions;
  }

  /** The threads whose next attempt real time allows to come next, the last to end first. */
  private List<Integer> candidates(Order order) {
    List<Integer> candidates = new ArrayList<>();
    for (int thread = 0; thread < threads.size(); thread++) {
      if (order.reached.placed.get(thread) < threads.get(thread).size()) {
        candidates.add(thread);
      }
    }
    candidates.sort(Comparator.comparingLong(thread -> -next(order, thread).end()));
    long firstEnd = next(order, candidates.get(candidates.size() - 1)).end();
    candidates.removeIf(thread -> next(order, thread).start() > firstEnd);
    return candidates;
  }

  private Attempt next(Order order, int thread) {
    return threads.get(thread).get(order.reached.placed.get(thread));
  }

  private static Order extend(Order order, int thread, State state) {
    List<Integer> placed = new ArrayList<>(order.reached.placed);
    placed.set(thread, placed.get(thread) + 1);
    return new Order(new Configuration(placed, state), order.length + 1, thread, order);
  }

  private String excerpt(Order longest) {
    Deque<String> lines = new ArrayDeque<>();
    Order order = longest;
    while (order.rest != null && lines.size() < ATTEMPTS_SHOWN) {
      Attempt attempt = next(order.rest, order.lastThread);
      if (attempt.writes()) {
        lines.addFirst("  thread " + order.lastThread + ", " + attempt);
      }
      order = order.rest;
    }
    lines.addFirst(
        "The longest valid order has " + longest.length + " attempts. Its last writers:");
    lines.add("None of these can come next:");
    for (int thread : candidates(longest)) {
      Attempt attempt = next(longest, thread);
      if (longest.reached.state.replay(attempt.events()) instanceof State.Differs differs) {
        lines.add("  thread " + thread + ", " + attempt);
        lines.add("    " + differs.seen() + " would have been " + differs.expected());
      }
    }
    return String.join("\n", lines);
  }
}
