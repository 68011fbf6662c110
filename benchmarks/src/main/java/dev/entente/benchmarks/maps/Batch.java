package dev.entente.benchmarks.maps;

/** The operations of one transaction. One thread uses it at a time. */
final class Batch {
  static final int CAPACITY = 5;

  /** Performs one operation, and returns whether its key was present. */
  interface Performer<C> {
    boolean perform(C context, Operation operation, Object key);
  }

  private final Operation[] operations = new Operation[CAPACITY];
  private final Object[] keys = new Object[CAPACITY];
  private int size;

  /** How often {@link #run} has started, and how the last run changed the number of keys. */
  private int attempts;

  private int growth;

  Batch clear() {
    size = 0;
    return this;
  }

  Batch add(Operation operation, Object key) {
    operations[size] = operation;
    keys[size] = key;
    size++;
    return this;
  }

  /** Makes one attempt at all the operations, and returns how many found their key. */
  <C> int run(C context, Performer<C> performer) {
    attempts++;
    growth = 0;
    int hits = 0;
    for (int i = 0; i < size; i++) {
      if (performer.perform(context, operations[i], keys[i])) {
        hits++;
        growth -= operations[i] == Operation.REMOVE ? 1 : 0;
      } else {
        growth += operations[i] == Operation.PUT ? 1 : 0;
      }
    }
    return hits;
  }

  int growth() {
    return growth;
  }

  /** Returns the attempts since the last call. */
  int takeAttempts() {
    int taken = attempts;
    attempts = 0;
    return taken;
  }
}
