package dev.entente.stress.stores;

import dev.entente.store.Store;
import dev.entente.store.StoreException;
import dev.entente.stress.support.Violation;
import java.nio.file.Path;

/** The steps that one store has let anyone know of, and so must never lose. */
final class Claims {
  private final long[] steps = new long[Lanes.COUNT];
  private final String[] holders = new String[Lanes.COUNT];
  private long count;

  /** Takes note of a line of a child's {@link Output}, if it is about a step. */
  void hear(String line) {
    String[] words = line.split(" ", 4);
    boolean opened = words[0].equals(Output.OPENED);
    if (!opened && !words[0].equals(Output.GIVEN)) {
      return;
    }
    int lane = Integer.parseInt(words[1]);
    long step = Long.parseLong(words[2]);
    if (opened) {
      requireKept(lane, step, "that the child opened");
    }
    count++;
    if (step > steps[lane]) {
      steps[lane] = step;
      holders[lane] = opened ? "an opener" : words[3];
    }
  }

  long count() {
    return count;
  }

  /** Opens a store, and throws a violation unless it has a valid state with all these steps. */
  void check(Path folder, String which) {
    long[] last;
    try (Store store = Store.open(folder)) {
      last = new Lanes(store).audit();
    } catch (StoreException | Violation e) {
      throw new Violation("The store " + which + " is not sound", e);
    }
    for (int lane = 0; lane < Lanes.COUNT; lane++) {
      requireKept(lane, last[lane], which);
    }
  }

  private void requireKept(int lane, long last, String which) {
    if (last < steps[lane]) {
      throw new Violation(
          "Step %d of lane %d was given to %s, but the store %s ends at step %d"
              .formatted(steps[lane], lane, holders[lane], which, last));
    }
  }
}
