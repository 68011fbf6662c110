package dev.entente.benchmarks.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.regex.Pattern;

/** Finds out whether HotSpot can run {@code synchronized} blocks as hardware transactions. */
public final class Rtm {
  /** The flag that makes it do so. */
  public static final String FLAG = "-XX:+UseRTMLocking";

  private Rtm() {}

  /**
   * Starts a JVM to see. One that lacks the flag, or a processor with RTM, refuses or ignores it.
   */
  public static boolean isAvailable() {
    return takesEffect(FLAG);
  }

  /** Whether a contender's JVM would start with a flag {@code -XX:+Name}, and leave it on. */
  static boolean takesEffect(String flag) {
    Pattern on = Pattern.compile(" " + flag.substring("-XX:+".length()) + " += true ");
    ProcessBuilder probe =
        new ProcessBuilder(
            Launcher.java(), Launcher.SERVER, flag, "-XX:+PrintFlagsFinal", "-version");
    try {
      Process jvm = probe.redirectErrorStream(true).start();
      String output = new String(jvm.getInputStream().readAllBytes(), UTF_8);
      return jvm.onExit().join().exitValue() == 0 && on.matcher(output).find();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
