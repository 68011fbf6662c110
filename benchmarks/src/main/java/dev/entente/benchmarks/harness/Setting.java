package dev.entente.benchmarks.harness;

/**
 * The conditions of one race.
 *
 * @param threads how many threads do the work
 * @param size one of {@link Experiment#sizes}, or 0 if there are none
 * @param quick whether a rough answer is wanted, so that a long fixed job should shrink
 */
public record Setting(int threads, int size, boolean quick) {
  Setting onOneThread() {
    return new Setting(1, size, quick);
  }
}
