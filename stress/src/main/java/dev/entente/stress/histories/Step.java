package dev.entente.stress.histories;

import dev.entente.Stm;
import dev.entente.Txn;
import dev.entente.stress.checker.Access;
import dev.entente.stress.checker.Event;
import dev.entente.stress.support.Planted;
import dev.entente.stress.support.Threads;
import java.time.Duration;
import java.util.List;

/** A piece of a body, which notes what it does and sees. */
interface Step {
  Step PAUSE = (tx, memory, events) -> Threads.pause();

  Step THROW =
      (tx, memory, events) -> {
        throw new Planted();
      };

  Step CHURN = (tx, memory, events) -> CommonPool.churn();

  void run(Txn tx, Memory memory, List<Event> events);

  static Step of(Access access) {
    return (tx, memory, events) -> events.add(new Event.Seen(access, memory.perform(tx, access)));
  }

  /** Makes an access whose callback throws after so many others, and goes on whatever happens. */
  static Step catching(Access access, int callbacks, Exception fault) {
    return (tx, memory, events) -> {
      try {
        long result = Fuse.during(callbacks, fault, () -> memory.perform(tx, access));
        events.add(new Event.Seen(access, result));
      } catch (Throwable thrown) {
        // The engine unwinds an attempt with an error of its own, which is swallowed too.
        if (thrown instanceof Exception && !Client.isForeseen(thrown)) {
          throw thrown;
        }
        events.add(new Event.Caught(access, thrown.getClass().getSimpleName()));
      }
    };
  }

  static Step sequence(List<Step> steps) {
    return (tx, memory, events) -> steps.forEach(step -> step.run(tx, memory, events));
  }

  /** Retries if the result is odd, but not for ever, since nobody has to change it. */
  static Step awaitEven(Access access) {
    return (tx, memory, events) -> {
      long result = memory.perform(tx, access);
      events.add(new Event.Seen(access, result));
      if (result % 2 != 0) {
        tx.retryFor(Duration.ofNanos(200_000));
      }
    };
  }

  /** Joins the transaction with a block, and goes on if that throws. */
  static Step nested(Step block) {
    return (tx, memory, events) -> {
      int start = events.size();
      try {
        Stm.atomically(inner -> block.run(inner, memory, events));
      } catch (Exception e) {
        if (!Planted.is(e)) {
          throw e;
        }
        events.add(new Event.Undone(events.size() - start));
      }
    };
  }

  static Step orElse(Step first, Step second) {
    return (tx, memory, events) -> {
      int start = events.size();
      tx.orElse(
          branch -> first.record(branch, memory, events),
          branch -> {
            events.add(new Event.Undone(events.size() - start));
            return second.record(branch, memory, events);
          });
    };
  }

  /** A replayed block claims to have seen what it saw before, so the checker tests that claim. */
  static Step reused(Step block) {
    Object key = new Object();
    return (tx, memory, events) -> {
      int start = events.size();
      List<Event> seen = tx.reuse(key, inner -> block.record(inner, memory, events));
      if (events.size() == start) {
        events.addAll(seen);
      }
    };
  }

  /** Runs this step, and returns the events that it added. */
  private List<Event> record(Txn tx, Memory memory, List<Event> events) {
    int start = events.size();
    run(tx, memory, events);
    return List.copyOf(events.subList(start, events.size()));
  }
}
