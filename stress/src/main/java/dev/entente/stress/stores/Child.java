package dev.entente.stress.stores;

import dev.entente.Stm;
import dev.entente.store.Store;
import dev.entente.store.StoreException;
import dev.entente.stress.support.Violation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLongArray;

/**
 * The JVM that is crashed. In each <em>cycle</em> it opens the store, audits it, puts it under
 * load, and closes it amid the commits.
 */
final class Child {
  /** Marks a failure in the child's standard error. */
  static final String UNCAUGHT = "Uncaught: ";

  private static final int MAX_COMMITS = 200;

  /** How many syncs make a store and its collections, roughly. */
  private static final int CREATING_SYNCS = 28;

  /** How many syncs a cycle has, roughly. */
  private static final int CYCLE_SYNCS = 24;

  private final Path work;
  private final Random random;
  private final AtomicLongArray mayStand = new AtomicLongArray(Lanes.COUNT);
  private boolean audited;

  private Child(Path work, long seed) {
    this.work = work;
    this.random = new Random(seed);
  }

  /** The arguments are a {@link Workspace}'s path, a seed, a fault, and a number of cycles. */
  public static void main(String[] arguments) throws IOException {
    Child child = new Child(Path.of(arguments[0]), Long.parseLong(arguments[1]));
    Thread.setDefaultUncaughtExceptionHandler(child::uncaught);
    child.run(Fault.valueOf(arguments[2]), Integer.parseInt(arguments[3]));
  }

  /** A hook or a listener whose commit could not be stored ends here, and that is no failure. */
  private void uncaught(Thread thread, Throwable thrown) {
    if (!(thrown instanceof StoreException && Fault.hasStruck(work))) {
      System.err.print(UNCAUGHT);
      thrown.printStackTrace();
    }
  }

  private void run(Fault fault, int cycles) throws IOException {
    if (fault == Fault.NONE) {
      warmUp();
    }
    for (int i = 0; i < cycles; i++) {
      boolean exists = Files.exists(Workspace.store(work));
      fault.order(work, random.nextInt(CYCLE_SYNCS + (exists ? 0 : CREATING_SYNCS)));
      cycle(i > 0 ? Phase.OPENING : exists ? Phase.RECOVERING : Phase.CREATING);
      fault.cancel(work);
    }
    cycle(Phase.OPENING);
  }

  /** Loads classes, which would otherwise take nearly all the time in which a kill can fall. */
  private void warmUp() throws IOException {
    try (Store store = Store.open(Files.createTempDirectory(work, "warm-up"))) {
      var map = store.map("map", Long.class, Lanes.Note.class);
      Stm.atomically(tx -> map.put(tx, 0L, Lanes.Note.of(0, 0)));
    }
  }

  private void cycle(Phase first) {
    enter(first);
    Load load = null;
    try (Store store = Store.open(Workspace.store(work))) {
      Lanes lanes = new Lanes(store);
      audit(lanes);
      Calls calls = new Calls(lanes, mayStand);
      calls.listen();
      boolean struckEarlier = Fault.hasStruck(work);
      enter(Phase.RUNNING);
      load = new Load(calls, 1 + random.nextInt(MAX_COMMITS), random);
      StoreException refusal = load.awaitCommits();
      if (Fault.hasStruckAFile(work) && !struckEarlier) {
        requireRefusal("a write", () -> calls.write(0, random));
        requireRefusal("a read", lanes::audit);
        load.awaitEnd();
        Output.say(Output.REFUSED);
      } else if (refusal != null) {
        throw refusal;
      }
      enter(Phase.CLOSING);
    } catch (StoreException e) {
      if (!Fault.hasStruck(work)) {
        throw new Violation("The store failed on a sound disk", e);
      }
    }
    if (load != null) {
      load.awaitEnd();
    }
  }

  private void audit(Lanes lanes) {
    long[] last = lanes.audit();
    for (int lane = 0; lane < Lanes.COUNT; lane++) {
      if (audited && last[lane] > mayStand.get(lane)) {
        throw new Violation(
            "Step %d of lane %d is stored, though its call said that it had no effect"
                .formatted(last[lane], lane));
      }
      mayStand.set(lane, last[lane]);
      Output.say(Output.OPENED + " " + lane + " " + last[lane]);
    }
    audited = true;
  }

  private static void requireRefusal(String what, Runnable call) {
    try {
      call.run();
    } catch (StoreException expected) {
      return;
    }
    throw new Violation("The store allowed " + what + " after an I/O error");
  }

  private static void enter(Phase phase) {
    Output.say(Output.lineFor(phase));
  }
}
