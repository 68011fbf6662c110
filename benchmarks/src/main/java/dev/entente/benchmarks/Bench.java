package dev.entente.benchmarks;

import static java.util.stream.Collectors.joining;

import dev.entente.benchmarks.harness.Conditions;
import dev.entente.benchmarks.harness.Contender;
import dev.entente.benchmarks.harness.Experiment;
import dev.entente.benchmarks.harness.Launcher;
import dev.entente.benchmarks.harness.Race;
import dev.entente.benchmarks.harness.RaceException;
import dev.entente.benchmarks.harness.Report;
import dev.entente.benchmarks.harness.Result;
import dev.entente.benchmarks.harness.Schedule;
import dev.entente.benchmarks.harness.Setting;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The {@code ./entente bench} command. */
@Command(
    name = "entente bench",
    description = "Measure Entente beside other STMs and locks, in turns, each in its own JVM.",
    sortOptions = false,
    subcommands = JmhCommand.class)
public final class Bench implements Callable<Integer> {
  /** Starting a JVM is most of the cost of a quick run, so it starts few. */
  private static final int QUICK_CONTENDERS = 3;

  @Spec
  @SuppressWarnings("NullAway.Init") // Injected by picocli.
  private CommandSpec spec;

  @Parameters(paramLabel = "EXPERIMENT", description = "What to run (default: everything).")
  private List<String> names = new ArrayList<>();

  @Option(names = "--list", description = "List the experiments and their contenders.")
  private boolean list;

  @Option(
      names = "--threads",
      split = ",",
      paramLabel = "N",
      defaultValue = "1,2",
      description = "Thread counts (default: ${DEFAULT-VALUE}).")
  private List<Integer> threads = new ArrayList<>();

  @Option(
      names = "--only",
      split = ",",
      paramLabel = "CONTENDER",
      description = "Run only these contenders, and compare the first with the others.")
  private List<String> only = new ArrayList<>();

  @Option(
      names = "--sizes",
      split = ",",
      paramLabel = "N",
      description = "Sizes, for the experiments that sweep over one.")
  private List<Integer> sizes = new ArrayList<>();

  @Option(
      names = "--quick",
      description = "Give a rough answer: little warm-up, and by default three contenders.")
  private boolean quick;

  @Option(
      names = "--seconds",
      paramLabel = "S",
      description = "Measured time that a race's contenders share (default: 3; quick: 0.75).")
  private @Nullable Double seconds;

  @Option(
      names = "--warm-up",
      paramLabel = "S",
      description = "The longest that a contender warms up (default: 8; quick: 0.4).")
  private @Nullable Double warmUp;

  @Option(
      names = "--rounds",
      paramLabel = "N",
      description = "Measured turns for each contender (default: 15; quick: 7).")
  private @Nullable Integer rounds;

  @Option(
      names = "--jvm",
      paramLabel = "FLAG",
      description = "A flag for every contender's JVM; may be repeated.")
  private List<String> jvmFlags = new ArrayList<>();

  @Option(names = "--virtual", description = "Work on virtual threads (Java 21 or later).")
  private boolean virtual;

  @Option(
      names = "--bodies",
      paramLabel = "N",
      defaultValue = "1",
      description = "Spread the operations over this many different bodies (default: 1).")
  private int bodies;

  @Mixin private final Output output = new Output();

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  @SuppressWarnings("UnusedVariable") // Read by picocli.
  private boolean help;

  private final List<Experiment> registry;
  private final Class<?> workerMain;

  private Bench(List<Experiment> registry, Class<?> workerMain) {
    this.registry = registry;
    this.workerMain = workerMain;
  }

  public static void main(String[] arguments) {
    System.exit(commandLine(Experiments.all(), Experiments.class).execute(arguments));
  }

  static CommandLine commandLine(List<Experiment> registry, Class<?> workerMain) {
    CommandLine commandLine = new CommandLine(new Bench(registry, workerMain));
    Objects.requireNonNull(commandLine.getSubcommands().get(JmhCommand.NAME))
        .setUnmatchedOptionsArePositionalParams(true);
    return commandLine.setParameterExceptionHandler(
        (problem, arguments) -> {
          complain(commandLine, problem);
          return CommandLine.ExitCode.USAGE;
        });
  }

  private static void complain(CommandLine commandLine, Exception problem) {
    commandLine.getErr().println("entente bench: " + problem.getMessage());
  }

  @Override
  public Integer call() throws InterruptedException {
    List<Experiment> experiments = chosenExperiments();
    if (list) {
      experiments.forEach(this::describe);
      return CommandLine.ExitCode.OK;
    }
    threads.forEach(count -> requirePositive("--threads", count));
    sizes.forEach(size -> requirePositive("--sizes", size));
    requirePositive("--bodies", bodies);
    if (virtual && Runtime.version().feature() < 21) {
      throw new ParameterException(
          spec.commandLine(), "--virtual needs Java 21 or later; set JAVA_HOME");
    }
    try {
      run(new Race(new Launcher(workerMain, jvmFlags), schedule()), experiments);
      return CommandLine.ExitCode.OK;
    } catch (RaceException failure) {
      complain(spec.commandLine(), failure);
      return CommandLine.ExitCode.SOFTWARE;
    } catch (IOException failure) {
      throw new ParameterException(spec.commandLine(), "cannot write: " + failure, failure);
    }
  }

  private void run(Race race, List<Experiment> experiments)
      throws InterruptedException, IOException {
    PrintWriter out = spec.commandLine().getOut();
    output.open();
    String arguments = String.join(" ", spec.commandLine().getParseResult().originalArgs());
    output.print(out, "`" + ("./entente bench " + arguments).strip() + "`\n");
    output.print(out, Report.preamble());
    if (quick) {
      output.print(out, "Quick run: contenders that warm up slowly look slower than they are.\n");
    }
    Set<String> remarks = new HashSet<>();
    List<Result> results = new ArrayList<>();
    for (Experiment experiment : experiments) {
      Optional<String> remark = experiment.remark();
      if (remark.isPresent() && remarks.add(remark.get())) {
        output.print(out, remark.get() + "\n");
      }
      for (Setting setting : settings(experiment)) {
        Result result = race.run(experiment, chosenContenders(experiment), setting);
        output.print(out, Report.of(result));
        results.add(result);
        output.draw(results);
      }
    }
    if (results.size() > 1) {
      output.print(out, Report.summary(results));
    }
  }

  private void describe(Experiment experiment) {
    String contenders =
        experiment.contenders().stream().map(Contender::name).collect(joining(", "));
    spec.commandLine()
        .getOut()
        .printf(
            "%-12s %s%n%-12s %s%n", experiment.name(), experiment.description(), "", contenders);
  }

  /** The named experiments, less those that have none of the contenders in {@code --only}. */
  private List<Experiment> chosenExperiments() {
    List<Experiment> able = registry.stream().filter(e -> bodies <= 1 || e.variesBodies()).toList();
    requireKnown(
        bodies <= 1 ? "experiment" : "experiment for --bodies",
        names,
        able.stream().map(Experiment::name).toList());
    List<Experiment> named = select(able, Experiment::name, names);
    requireKnown(
        "contender",
        only,
        named.stream().flatMap(e -> admitted(e).stream()).map(Contender::name).distinct().toList());
    return named.stream().filter(experiment -> !chosenContenders(experiment).isEmpty()).toList();
  }

  private List<Contender> chosenContenders(Experiment experiment) {
    List<Contender> chosen = select(admitted(experiment), Contender::name, only);
    return quick && only.isEmpty() ? chosen.stream().limit(QUICK_CONTENDERS).toList() : chosen;
  }

  private List<Contender> admitted(Experiment experiment) {
    return experiment.contenders().stream().filter(conditions()::admit).toList();
  }

  private Conditions conditions() {
    return new Conditions(virtual, bodies);
  }

  /** The wanted items in the order wanted, or all of them if none is named. */
  private static <T> List<T> select(List<T> items, Function<T, String> name, List<String> wanted) {
    if (wanted.isEmpty()) {
      return items;
    }
    return wanted.stream()
        .flatMap(one -> items.stream().filter(item -> name.apply(item).equals(one)))
        .toList();
  }

  private List<Setting> settings(Experiment experiment) {
    List<Integer> counts =
        experiment.fixedThreads().isPresent()
            ? List.of(experiment.fixedThreads().getAsInt())
            : threads;
    return sweep(experiment).stream()
        .flatMap(
            size -> counts.stream().map(count -> new Setting(count, size, quick, conditions())))
        .toList();
  }

  private List<Integer> sweep(Experiment experiment) {
    if (experiment.sizes().isEmpty()) {
      return List.of(0);
    }
    return sizes.isEmpty() ? experiment.sizes() : sizes;
  }

  private Schedule schedule() {
    int turns = Objects.requireNonNullElse(rounds, quick ? 7 : 15);
    requirePositive("--rounds", turns);
    return new Schedule(
        duration("--warm-up", Objects.requireNonNullElse(warmUp, quick ? 0.4 : 8)),
        duration("--seconds", Objects.requireNonNullElse(seconds, quick ? 0.75 : 3)),
        turns);
  }

  private Duration duration(String option, double inSeconds) {
    requirePositive(option, inSeconds);
    return Duration.ofMillis((long) Math.ceil(inSeconds * 1000));
  }

  private void requireKnown(String kind, List<String> given, List<String> known) {
    for (String name : given) {
      if (!known.contains(name)) {
        throw new ParameterException(
            spec.commandLine(),
            "unknown %s '%s'; choose from %s".formatted(kind, name, String.join(", ", known)));
      }
    }
  }

  private void requirePositive(String option, double value) {
    if (value <= 0 || !Double.isFinite(value)) {
      throw new ParameterException(spec.commandLine(), option + " must be a positive number");
    }
  }
}
