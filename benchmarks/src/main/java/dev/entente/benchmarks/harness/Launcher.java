package dev.entente.benchmarks.harness;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Builds the command lines of contenders' processes.
 *
 * @param workerMain a class whose {@code main} calls {@link Worker#serve}
 * @param jvmFlags flags for every JVM; they override the defaults, and a contender's override them
 */
public record Launcher(Class<?> workerMain, List<String> jvmFlags) {
  // The heap is touched in advance, or page faults would be charged to whoever allocates.
  private static final List<String> HEAP = List.of("-Xms128m", "-Xmx2g", "-XX:+AlwaysPreTouch");

  // Makes G1 the default on a small machine too, and unlike naming it, allows another collector.
  static final String SERVER = "-XX:+AlwaysActAsServerClassMachine";

  static String java() {
    return Path.of(System.getProperty("java.home"), "bin", "java").toString();
  }

  List<String> command(Experiment experiment, Contender contender, Setting setting) {
    if (contender.program() instanceof Contender.Executable executable) {
      return executable.command().apply(setting);
    }
    List<String> command = new ArrayList<>();
    command.add(java());
    command.addAll(HEAP);
    command.add(SERVER);
    if ("Linux".equals(System.getProperty("os.name"))) {
      command.add("-XX:+UseTransparentHugePages");
    }
    if (Runtime.version().feature() >= 23) {
      // JOL and Multiverse use Unsafe, and each JVM would print four lines about it.
      command.add("--sun-misc-unsafe-memory-access=allow");
    }
    if (setting.conditions().virtual()) {
      // Busy virtual threads are not preempted, so each needs a carrier to run at all.
      command.add("-Djdk.virtualThreadScheduler.parallelism=" + setting.threads());
    }
    command.addAll(experiment.jvmFlags());
    command.addAll(jvmFlags);
    command.addAll(((Contender.Jvm) contender.program()).flags());
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), workerMain.getName()));
    command.addAll(Worker.arguments(experiment, contender, setting));
    return command;
  }
}
