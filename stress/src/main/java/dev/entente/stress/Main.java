package dev.entente.stress;

import static dev.entente.stress.Scenario.lowerCase;

import dev.entente.stress.Scenario.Mode;
import dev.entente.stress.Scenario.Outcome;
import dev.entente.stress.Scenario.Part;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The entry point. It exits with 0 for success, 1 for a failure and 2 for bad arguments. */
@Command(
    name = "entente stress",
    description = "Try to break the engine with random histories, faults, crashes and a soak.",
    sortOptions = false)
public final class Main implements Callable<Integer> {
  private static final int MAX_MINUTES = 1_000_000;

  @Option(
      names = "--minutes",
      paramLabel = "N",
      description = "How long to run in all; may be a fraction. Default: 1.")
  double minutes = 1;

  @Option(names = "--seed", paramLabel = "S", description = "The seed. Default: a random one.")
  long seed = ThreadLocalRandom.current().nextLong(1_000_000_000_000L);

  @Option(
      names = "--only",
      paramLabel = "PART",
      split = ",",
      description = "Run only these of histories, faults, stores and soak.")
  Set<Part> parts = EnumSet.allOf(Part.class);

  @Option(
      names = "--mode",
      paramLabel = "MODE",
      split = ",",
      description = "Run only in these of fine, coarse and hybrid.")
  Set<Mode> modes = EnumSet.allOf(Mode.class);

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  @Spec CommandSpec spec = CommandSpec.create();

  private Main() {}

  public static void main(String[] arguments) {
    System.exit(commandLine().execute(arguments));
  }

  static CommandLine commandLine() {
    return new CommandLine(new Main())
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler(Main::reportBadArguments);
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (!(minutes > 0 && minutes <= MAX_MINUTES)) {
      throw new ParameterException(
          spec.commandLine(), "--minutes must be above 0 and at most " + MAX_MINUTES);
    }
    List<Scenario> scenarios =
        Stream.of(Scenario.values()).filter(scenario -> parts.contains(scenario.part)).toList();
    int shares = modes.size() * scenarios.stream().mapToInt(scenario -> scenario.weight).sum();
    Duration total = Duration.ofMillis(Math.round(minutes * 60_000));
    print("Seed " + seed);
    boolean passed = true;
    for (Scenario scenario : scenarios) {
      for (Mode mode : modes) {
        passed &= run(scenario, mode, total.multipliedBy(scenario.weight).dividedBy(shares));
      }
    }
    print(passed ? "Passed" : "Failed");
    return passed ? ExitCode.OK : ExitCode.SOFTWARE;
  }

  private boolean run(Scenario scenario, Mode mode, Duration duration)
      throws IOException, InterruptedException {
    Outcome outcome = scenario.fork(mode, seed, duration);
    String report =
        outcome.passed()
            ? outcome.output()
            : "FAILED with --only %s --mode %s --seed %d%n%s"
                .formatted(lowerCase(scenario.part), lowerCase(mode), seed, outcome.output());
    print("%-10s  %-6s  %s".formatted(lowerCase(scenario), lowerCase(mode), report));
    return outcome.passed();
  }

  private void print(String line) {
    PrintWriter out = spec.commandLine().getOut();
    out.println(line);
    out.flush();
  }

  private static int reportBadArguments(ParameterException fault, String[] arguments) {
    PrintWriter err = fault.getCommandLine().getErr();
    err.println("entente: " + fault.getMessage() + "; see entente stress --help");
    err.flush();
    return ExitCode.USAGE;
  }
}
