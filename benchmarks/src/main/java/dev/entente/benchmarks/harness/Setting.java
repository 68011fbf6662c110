package dev.entente.benchmarks.harness;

/**
 * What is fixed for one race.
 *
 * @param threads how many threads do the work
 * @param size one of {@link Experiment#sizes}, or 0 if there are none
 * @param quick whether a rough answer is wanted, so that a long fixed job should shrink
 * @param conditions the kind of threads and the number of bodies
 */
public record Setting(int threads, int size, boolean quick, Conditions conditions) {
  /** A setting under {@linkplain Conditions#PLAIN plain} conditions. */
  public Setting(int threads, int size, boolean quick) {
    this(threads, size, quick, Conditions.PLAIN);
  }

  Setting onOneThread() {
    return new Setting(1, size, quick, conditions);
  }

  /** Such as "size 100, 2 virtual threads, 32 bodies". */
  String label() {
    return (size == 0 ? "" : "size " + size + ", ")
        + threads
        + (conditions.virtual() ? " virtual" : "")
        + (threads == 1 ? " thread" : " threads")
        + (conditions.bodies() == 1 ? "" : ", " + conditions.bodies() + " bodies");
  }
}
