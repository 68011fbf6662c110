package dev.entente.stress.stores;

import dev.entente.stress.support.Deadline;
import dev.entente.stress.support.Threads;
import dev.entente.stress.support.Violation;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;

/** Kills one child JVM after another on the same store, each at a random moment. */
public final class Kills {
  private static final int MAX_KILLS_OF_A_STORE = 10;
  private static final List<Phase> LATER_TARGETS =
      List.of(Phase.RUNNING, Phase.RUNNING, Phase.RECOVERING, Phase.OPENING, Phase.CLOSING);

  private final Random random;
  private final Map<Phase, Integer> kills = new EnumMap<>(Phase.class);
  private long claimed;

  private Kills(long seed) {
    random = new Random(seed);
  }

  /** Returns a summary, or throws a violation. */
  public static String run(long seed, Deadline deadline) {
    Kills scenario = new Kills(seed);
    try {
      do {
        scenario.useOneStore(deadline);
      } while (!deadline.hasPassed());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return scenario.summary();
  }

  private void useOneStore(Deadline deadline) throws IOException {
    try (Workspace work = Workspace.create()) {
      Claims claims = new Claims();
      kill(work, claims, Phase.CREATING);
      kill(work, claims, Phase.RUNNING);
      int done = 2;
      do {
        kill(work, claims, LATER_TARGETS.get(random.nextInt(LATER_TARGETS.size())));
      } while (++done < MAX_KILLS_OF_A_STORE && !deadline.hasPassed());
      claimed += claims.count();
    }
  }

  /** Kills a child some time after it enters a phase, by when it may be in a later one. */
  private void kill(Workspace work, Claims claims, Phase target) throws IOException {
    String cue = Output.lineFor(target);
    long delay = delayNanos(target);
    AtomicBoolean cued = new AtomicBoolean();
    List<String> lines;
    try (ChildProcess child =
        new ChildProcess(work, random.nextLong(), Fault.NONE, Integer.MAX_VALUE, Map.of())) {
      Runnable killer =
          () -> {
            LockSupport.parkNanos(delay);
            child.kill();
          };
      lines =
          child.readToEnd(
              line -> {
                if (line.equals(cue) && !cued.getAndSet(true)) {
                  Threads.daemon(killer).start();
                }
              });
      child.requireNoFailure(/* killed= */ cued.get());
    }
    lines.forEach(claims::hear);
    Phase phase = lastPhase(lines);
    work.checkCopy(claims, "that was killed while " + lowerCase(phase));
    kills.merge(phase, 1, Integer::sum);
  }

  /** A phase lasts far longer on one machine than on another, so the delays span a wide range. */
  private long delayNanos(Phase target) {
    double longest =
        switch (target) {
          case CLOSING -> 1e7;
          case OPENING, RECOVERING -> 5e7;
          case CREATING -> 1e8;
          case RUNNING -> 1e9;
        };
    return (long) (longest / Math.pow(30, random.nextDouble()));
  }

  private static Phase lastPhase(List<String> lines) {
    return lines.stream()
        .filter(line -> line.startsWith(Output.PHASE))
        .map(line -> Phase.valueOf(line.substring(Output.PHASE.length() + 1)))
        .reduce((earlier, later) -> later)
        .orElseThrow(() -> new Violation("The child JVM never began"));
  }

  private String summary() {
    return "%,d kills (%s), %,d given values kept"
        .formatted(
            kills.values().stream().mapToInt(count -> count).sum(),
            kills.entrySet().stream()
                .map(entry -> entry.getValue() + " " + lowerCase(entry.getKey()))
                .collect(Collectors.joining(", ")),
            claimed);
  }

  private static String lowerCase(Phase phase) {
    return phase.name().toLowerCase(Locale.ROOT);
  }
}
