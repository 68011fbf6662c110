package dev.entente.benchmarks.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStream;
import java.io.PrintStream;
import java.util.List;
import org.openjdk.jol.info.GraphStats;
import org.openjdk.jol.vm.VM;

/** Weighs objects with JOL. */
public final class Footprint {
  /** Lets JOL look into records and lambdas, and keeps it from attaching to its own JVM. */
  public static final List<String> JVM_FLAGS =
      List.of(
          "-Djol.magicFieldOffset=true",
          "-Djol.skipDynamicAttach=true",
          "-Djol.skipHotspotSAAttach=true");

  private Footprint() {}

  /** Returns the bytes of all that the roots reach. */
  public static long of(Object... roots) {
    startJol();
    return GraphStats.parseInstance(roots).totalSize();
  }

  /**
   * Drops the warnings that JOL prints as it starts, which only repeat what the flags asked for.
   */
  private static void startJol() {
    PrintStream out = System.out;
    System.setOut(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8));
    try {
      VM.current();
    } finally {
      System.setOut(out);
    }
  }
}
