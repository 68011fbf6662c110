package dev.entente.stress.histories;

import static java.util.Objects.requireNonNullElse;

import dev.entente.Registration;
import dev.entente.Stm;
import dev.entente.TLong;
import dev.entente.collection.Change;
import dev.entente.stress.checker.Space;
import dev.entente.stress.support.Planted;
import dev.entente.stress.support.Threads;
import dev.entente.stress.support.TrackedExecutor;
import dev.entente.stress.support.Violation;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A copy of a variable or a map, kept by a listener. Each change must start from the value that the
 * last one left, so a report that is lost, repeated or out of order breaks the chain.
 */
final class Replica {
  private final Memory memory;
  private final Space space;
  private final boolean follows;
  private final TrackedExecutor executor = TrackedExecutor.accepting();
  private final AtomicBoolean inCall = new AtomicBoolean();
  private final AtomicReference<@Nullable Violation> fault = new AtomicReference<>();
  private final TLong calls = TLong.of(0);

  /** What the listener was last told of each place. Only the engine orders its accesses. */
  private final Map<Integer, Long> reported = new HashMap<>();

  /** What each place must hold in the end if the listener never hears of it. */
  private final Map<Integer, Long> initial = new HashMap<>();

  private final Registration registration;
  private boolean closed;

  /** Starts listening to a whole map, or to the variable at this index. */
  Replica(Memory memory, Space space, int index, boolean follows) {
    this.memory = memory;
    this.space = space;
    this.follows = follows;
    this.registration = memory.listen(space, index, follows, executor, this::hear);
    IntStream places = space.isMap() ? IntStream.range(0, space.size) : IntStream.of(index);
    places.forEach(place -> initial.put(place, follows ? 0 : memory.peek(space, place)));
  }

  void close() {
    closed = true;
    registration.close();
  }

  /** Call this once every commit has returned. Returns how many calls the listener had. */
  long verify() {
    executor.awaitIdle();
    if (follows && calls.peek() == 0) {
      complain("never got the contents");
    }
    if (!closed) {
      initial.forEach(
          (place, value) -> {
            long copy = reported.getOrDefault(place, value);
            long actual = memory.peek(space, place);
            if (copy != actual) {
              complain("ended with %d at %d, which holds %d".formatted(copy, place, actual));
            }
          });
    }
    Violation first = fault.get();
    if (first != null) {
      throw first;
    }
    return calls.peek();
  }

  private void hear(List<Change<Integer, Long>> changes) {
    if (inCall.getAndSet(true)) {
      complain("was called twice at once");
    }
    List<Integer> places = changes.stream().map(Change::key).toList();
    if (places.stream().distinct().count() < places.size()
        || (space == Space.SORTED_MAP && !places.equals(places.stream().sorted().toList()))) {
      complain("was told of the keys " + places);
    }
    changes.forEach(this::apply);
    Stm.atomically(tx -> calls.add(tx, 1));
    int luck = ThreadLocalRandom.current().nextInt(8);
    if (luck == 0) {
      Threads.pause();
    }
    inCall.set(false);
    if (luck == 1 && executor.toleratesPlanted()) {
      throw new Planted();
    }
  }

  private void apply(Change<Integer, Long> change) {
    long before = requireNonNullElse(change.before(), 0L);
    Long last = reported.put(change.key(), requireNonNullElse(change.after(), 0L));
    long expected = requireNonNullElse(last, follows ? 0 : before);
    if (before != expected) {
      complain("was told of %s when it had %d".formatted(change, expected));
    }
  }

  /** What a listener throws reaches no caller, so the complaint waits for {@link #verify}. */
  private void complain(String what) {
    fault.compareAndSet(null, new Violation("A listener to a " + space + " " + what));
  }
}
