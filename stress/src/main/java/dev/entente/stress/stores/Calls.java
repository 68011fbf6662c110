package dev.entente.stress.stores;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyGet;
import static dev.entente.Stm.atomicallyWith;
import static dev.entente.Stm.irrevocably;
import static dev.entente.Stm.snapshot;
import static dev.entente.stress.stores.Lanes.key;
import static dev.entente.stress.stores.Output.given;

import dev.entente.Txn;
import dev.entente.TxnFunction;
import dev.entente.store.OutcomeUnknownException;
import dev.entente.stress.stores.Lanes.Note;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLongArray;

/** Every way to take a step or to learn of one. Each reports what it is given, at once. */
final class Calls {
  private final Lanes lanes;

  /** For each lane, the last step whose call returned, or ended with an unknown outcome. */
  private final AtomicLongArray mayStand;

  /** Carries a step out of a transaction that does not commit. */
  private static final class Abandoned extends Exception {
    private static final long serialVersionUID = 1;

    final long step;

    Abandoned(long step) {
      this.step = step;
    }
  }

  Calls(Lanes lanes, AtomicLongArray mayStand) {
    this.lanes = lanes;
    this.mayStand = mayStand;
  }

  void listen() {
    lanes.steps.get(0).onChange(Runnable::run, (before, after) -> given("a listener", 0, after));
    lanes.latest.onChange(
        Runnable::run,
        changes -> {
          for (var change : changes) {
            Note note = change.after();
            if (note != null) {
              given("a map's listener", note.lane(), note.step());
            }
          }
        });
  }

  void write(int lane, Random random) {
    long[] tried = {0};
    TxnFunction<Long, RuntimeException> body =
        tx -> {
          long step = lanes.advance(tx, lane);
          tried[0] = step;
          if (step % 4 == 0) {
            tx.afterCommit(() -> given("a hook", lane, step));
          }
          return step;
        };
    try {
      given(
          "its writer",
          lane,
          switch (random.nextInt(16)) {
            case 0 -> irrevocably(body);
            case 1 -> atomicallyWith(body, step -> given("a writer's finalizer", lane, step - 1));
            default -> atomicallyGet(body);
          });
    } catch (OutcomeUnknownException e) {
      Output.say(Output.UNKNOWN);
      mayStand.accumulateAndGet(lane, tried[0], Math::max);
      throw e;
    }
    mayStand.accumulateAndGet(lane, tried[0], Math::max);
  }

  void read(int lane, Random random) {
    int way = random.nextInt(7);
    long hint = lanes.steps.get(lane).peek();
    TxnFunction<Long, RuntimeException> body = tx -> look(tx, lane, way, hint);
    switch (random.nextInt(8)) {
      case 0 -> snapshot(tx -> report("a snapshot", lane, look(tx, lane, way, hint)));
      case 1 -> irrevocably(tx -> report("an irrevocable body", lane, look(tx, lane, way, hint)));
      case 2 -> atomicallyWith(body, step -> given("a finalizer", lane, step));
      case 3 -> {
        try {
          atomically(
              tx -> {
                lanes.spoil(tx, lane);
                throw new Abandoned(look(tx, lane, way, hint));
              });
        } catch (Abandoned e) {
          given("an exception", lane, e.step);
        }
      }
      default -> given("a reader", lane, atomicallyGet(body));
    }
  }

  /** Waits for a lane's next step. */
  void await(int lane) {
    long known = lanes.steps.get(lane).peek();
    long step =
        atomicallyGet(
            tx -> {
              long now = lanes.steps.get(lane).get(tx);
              tx.check(now > known);
              return now;
            });
    given("a waiter", lane, step);
  }

  private static long report(String toWhom, int lane, long step) {
    given(toWhom, lane, step);
    return step;
  }

  /**
   * Returns a step that one read proves to have been taken, or 0.
   *
   * @param hint a step that was taken in memory before the call began
   */
  private long look(Txn tx, int lane, int way, long hint) {
    return switch (way) {
      case 0 -> lanes.steps.get(lane).get(tx);
      case 1 -> lanes.latest.getOrDefault(tx, lane, Note.of(lane, 0)).step();
      case 2 -> lanes.queues.get(lane).toList(tx).stream().reduce(0L, Math::max);
      case 3 -> {
        Long last = lanes.sorted.lowerKey(tx, key(lane + 1, 0));
        yield last == null ? 0 : Math.max(0, last - key(lane, 0));
      }
      case 4 -> hint > 0 && lanes.set.contains(tx, key(lane, hint)) ? hint : 0;
      case 5 -> lanes.steps.get(lane).test(tx, step -> step >= hint) ? hint : 0;
      default ->
          hint > Lanes.KEPT && !lanes.notes.containsKey(tx, key(lane, hint - Lanes.KEPT))
              ? hint
              : 0;
    };
  }
}
