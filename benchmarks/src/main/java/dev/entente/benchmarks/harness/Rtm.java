package dev.entente.benchmarks.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Finds out whether HotSpot can run {@code synchronized} blocks as hardware transactions. */
public final class Rtm {
  /**
   * The flags that make it do so. {@code UseRTMLocking} alone covers only a monitor that contention
   * has inflated. {@code UseRTMForStackLocks} covers the others, and must follow the unlocking
   * flag.
   */
  public static final List<String> FLAGS =
      List.of("-XX:+UnlockExperimentalVMOptions", "-XX:+UseRTMLocking", "-XX:+UseRTMForStackLocks");

  /** What a JVM printed, and whether it could start. */
  record Probe(boolean started, String output) {}

  private Rtm() {}

  /**
   * Starts a JVM to see. One that lacks the flags, or a processor with RTM, refuses or ignores
   * them.
   */
  public static boolean isAvailable() {
    return takeEffect(FLAGS);
  }

  /** Whether a contender's JVM would start with flags {@code -XX:+Name}, and leave them all on. */
  static boolean takeEffect(List<String> flags) {
    Probe probe = probe(flags);
    return probe.started()
        && flags.stream()
            .map(flag -> Pattern.compile(" " + flag.substring("-XX:+".length()) + " += true "))
            .allMatch(on -> on.matcher(probe.output()).find());
  }

  static Probe probe(List<String> flags) {
    List<String> command = new ArrayList<>(List.of(Launcher.java(), Launcher.SERVER));
    command.addAll(flags);
    command.addAll(List.of("-XX:+PrintFlagsFinal", "-version"));
    try {
      Process jvm = new ProcessBuilder(command).redirectErrorStream(true).start();
      String output = new String(jvm.getInputStream().readAllBytes(), UTF_8);
      return new Probe(jvm.onExit().join().exitValue() == 0, output);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
