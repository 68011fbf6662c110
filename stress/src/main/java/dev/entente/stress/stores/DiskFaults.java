package dev.entente.stress.stores;

import dev.entente.stress.support.Deadline;
import dev.entente.stress.support.Violation;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.Random;

/**
 * Runs child JVMs on the {@link Disk}. Just before each sync takes effect, the {@link Image} must
 * have every step that anyone has been given. So no call returns before the sync that covers it.
 */
public final class DiskFaults {
  /** How a summary begins if the scenario cannot run on this machine. */
  public static final String SKIPPED = "skipped: it needs ";

  private static final int CYCLES = 3;

  /** A fault may miss the commits, but not in this many stores on end. */
  private static final int MAX_STORES_WITHOUT_A_HIT = 10;

  private final Disk disk;
  private final Fault fault;
  private final Random random;
  private long cuts;
  private long claimed;
  private long errors;
  private long unknown;
  private long refusals;

  private DiskFaults(Disk disk, Fault fault, long seed) {
    this.disk = disk;
    this.fault = fault;
    this.random = new Random(seed);
  }

  /** Cuts the power at every sync, also after a kill. Returns a summary, or throws a violation. */
  public static String powerCuts(long seed, Deadline deadline) {
    return run(Fault.KILL, seed, deadline);
  }

  /** Fails random syncs. Returns a summary, or throws a violation. */
  public static String failedSyncs(long seed, Deadline deadline) {
    return run(Fault.SYNC, seed, deadline);
  }

  /** Fills the disk at random moments. Returns a summary, or throws a violation. */
  public static String fullDisk(long seed, Deadline deadline) {
    return run(Fault.FULL, seed, deadline);
  }

  private static String run(Fault fault, long seed, Deadline deadline) {
    Optional<String> lack = Disk.lack();
    if (lack.isPresent()) {
      return SKIPPED + lack.get();
    }
    try (Workspace build = Workspace.create()) {
      return new DiskFaults(Disk.compile(build.path()), fault, seed).run(deadline);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private String run(Deadline deadline) throws IOException {
    int stores = 0;
    do {
      if (!hasHit() && stores++ == MAX_STORES_WITHOUT_A_HIT) {
        throw new Violation("The faults gave no call an unknown outcome, or no refusal followed");
      }
      useOneStore();
    } while (!hasHit() || !deadline.hasPassed());
    String summary = "%,d power cuts, %,d given values kept".formatted(cuts, claimed);
    return fault == Fault.KILL
        ? summary
        : "%,d I/O errors, %,d unknown outcomes, %s".formatted(errors, unknown, summary);
  }

  private boolean hasHit() {
    return fault == Fault.KILL || (unknown > 0 && refusals > 0);
  }

  private void useOneStore() throws IOException {
    try (Workspace work = Workspace.create()) {
      Claims claims = new Claims();
      Image image = new Image(work);
      replay(runChild(work, fault, CYCLES), image, claims);
      if (fault == Fault.KILL) {
        fault.cancel(work.path());
        replay(runChild(work, Fault.NONE, 1), image, claims);
      }
      claimed += claims.count();
    }
  }

  private List<String> runChild(Workspace work, Fault ordered, int cycles) throws IOException {
    try (ChildProcess child =
        new ChildProcess(work, random.nextLong(), ordered, cycles, disk.environment(work))) {
      List<String> lines = child.readToEnd(line -> {});
      child.requireNoFailure(/* killed= */ lines.contains("killed"));
      return lines;
    }
  }

  private void replay(List<String> lines, Image image, Claims claims) throws IOException {
    String context = "";
    for (String line : lines) {
      if (Image.isSync(line)) {
        cut(image, claims, context);
        image.apply(line);
      } else if (line.startsWith("failed ")) {
        errors++;
        context = ", after a " + line + ",";
      }
      claims.hear(line);
      unknown += line.equals(Output.UNKNOWN) ? 1 : 0;
      refusals += line.equals(Output.REFUSED) ? 1 : 0;
    }
    cut(image, claims, context);
  }

  private void cut(Image image, Claims claims, String context) throws IOException {
    image.check(claims, "that a power cut would leave" + context);
    cuts++;
  }
}
