package dev.entente.benchmarks.harness;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * One piece of work and the contenders that do it.
 *
 * <p>Every contender's JVM constructs every experiment, so a constructor does no work: data is
 * built by the {@link Trial}.
 */
public interface Experiment {
  /** The name on the command line. */
  String name();

  /** One line that says what an operation is. */
  String description();

  /**
   * The contenders. The first is the subject, which is compared with each of the others. Its
   * strongest rivals come next, since a quick run takes only the first three.
   */
  List<Contender> contenders();

  /** Whether a turn lasts a fixed time or does a fixed job. */
  default Measure measure() {
    return Measure.THROUGHPUT;
  }

  /** The sizes to sweep over; none if the experiment has only one. */
  default List<Integer> sizes() {
    return List.of();
  }

  /** The thread count, if the work fixes it and {@code --threads} does not apply. */
  default OptionalInt fixedThreads() {
    return OptionalInt.empty();
  }

  /** Whether its trials obey {@link Conditions#bodies}. */
  default boolean variesBodies() {
    return false;
  }

  /** Whether it belongs in the headline chart. */
  default boolean isHeadline() {
    return false;
  }

  /** Flags for the JVMs of all its contenders. They are asked for only when a race starts. */
  default List<String> jvmFlags() {
    return List.of();
  }

  /** What a reader of its tables should know about this run. */
  default Optional<String> remark() {
    return Optional.empty();
  }
}
