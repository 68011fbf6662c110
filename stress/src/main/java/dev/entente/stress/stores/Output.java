package dev.entente.stress.stores;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;

/**
 * What a child JVM tells its parent. Each line is one unbuffered write to a pipe, so a kill loses
 * none, and the lines are in order with those of the {@link Disk}.
 */
final class Output {
  static final String GIVEN = "given";
  static final String OPENED = "opened";
  static final String PHASE = "phase";
  static final String UNKNOWN = "unknown";
  static final String REFUSED = "refused";

  private static final FileOutputStream PIPE = new FileOutputStream(FileDescriptor.out);

  private Output() {}

  /** Says that the store has let someone know of a step, which must therefore survive. */
  static void given(String toWhom, int lane, long step) {
    say(GIVEN + " " + lane + " " + step + " " + toWhom);
  }

  static String lineFor(Phase phase) {
    return PHASE + " " + phase;
  }

  static void say(String line) {
    try {
      PIPE.write((line + "\n").getBytes(US_ASCII));
    } catch (IOException e) {
      Runtime.getRuntime().halt(1); // The parent has gone.
    }
  }
}
