package dev.entente.benchmarks.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Map;

/** The contender's side of the {@link Protocol}, for contenders that run on a JVM. */
public final class Worker {
  private Worker() {}

  /** The arguments that {@link #serve} reads. */
  static List<String> arguments(Experiment experiment, Contender contender, Setting setting) {
    return List.of(
        experiment.name(),
        contender.name(),
        String.valueOf(setting.threads()),
        String.valueOf(setting.size()),
        String.valueOf(setting.quick()),
        String.valueOf(setting.conditions().virtual()),
        String.valueOf(setting.conditions().bodies()));
  }

  /** Runs the contender that a race named in this JVM's arguments, then ends the JVM. */
  public static void serve(List<Experiment> experiments, String[] arguments) {
    // A stuck contender must not outlive its race and take a core from the next one.
    ProcessHandle.current()
        .parent()
        .ifPresent(
            race -> {
              var unused = race.onExit().thenRun(() -> Runtime.getRuntime().halt(1));
            });
    try {
      Setting setting =
          new Setting(
              Integer.parseInt(arguments[2]),
              Integer.parseInt(arguments[3]),
              Boolean.parseBoolean(arguments[4]),
              new Conditions(Boolean.parseBoolean(arguments[5]), Integer.parseInt(arguments[6])));
      obey(find(experiments, arguments[0], arguments[1]).trial().apply(setting), setting);
      System.exit(0);
    } catch (IOException | InterruptedException | RuntimeException | Error failure) {
      failure.printStackTrace(System.err);
      System.exit(1);
    }
  }

  private static Contender.Jvm find(List<Experiment> experiments, String experiment, String name) {
    return experiments.stream()
        .filter(candidate -> candidate.name().equals(experiment))
        .flatMap(candidate -> candidate.contenders().stream())
        .filter(contender -> contender.name().equals(name))
        .map(contender -> (Contender.Jvm) contender.program())
        .findFirst()
        .orElseThrow();
  }

  private static void obey(Trial trial, Setting setting) throws IOException, InterruptedException {
    BufferedReader commands = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    long operations = 0;
    try (Crew crew = new Crew(trial, setting)) {
      reply(Map.of());
      for (String command = commands.readLine(); command != null; command = commands.readLine()) {
        if (command.startsWith(Protocol.RUN)) {
          Sample sample = crew.takeTurn(Long.parseLong(command.substring(Protocol.RUN.length())));
          operations += (long) sample.operations();
          reply(sample.toValues());
        } else if (command.equals(Protocol.SETTLE)) {
          System.gc();
          reply(Map.of());
        } else if (command.equals(Protocol.COMPILATION)) {
          CompilationMXBean jit = ManagementFactory.getCompilationMXBean();
          reply(
              jit == null
                  ? Map.of()
                  : Map.of(Protocol.MILLIS, (double) jit.getTotalCompilationTime()));
        } else if (command.equals(Protocol.FINISH)) {
          trial.verify(operations);
          reply(trial.figures());
          return;
        } else {
          throw new IllegalArgumentException("unknown command: " + command);
        }
      }
    }
  }

  private static void reply(Map<String, Double> values) {
    // One write, so that the JVM's own logging cannot land inside the line.
    System.out.writeBytes((Protocol.format(values) + "\n").getBytes(UTF_8));
    System.out.flush();
  }
}
