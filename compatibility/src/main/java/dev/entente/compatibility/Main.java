package dev.entente.compatibility;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The commands that {@code .ci/compatibility} runs. */
public final class Main {
  private Main() {}

  /** Runs {@code extract JAR API_JAR} or {@code compare OLD_API_JAR NEW_API_JAR}. */
  public static void main(String[] arguments) throws IOException {
    if (arguments.length == 3 && arguments[0].equals("extract")) {
      Files.write(Path.of(arguments[2]), new Api(Library.read(Path.of(arguments[1]))).toJar());
    } else if (arguments.length == 3 && arguments[0].equals("compare")) {
      List<String> breaks = Comparison.breaks(Path.of(arguments[1]), Path.of(arguments[2]));
      breaks.forEach(System.err::println);
      System.exit(breaks.isEmpty() ? 0 : 1);
    } else {
      System.err.println("usage: extract JAR API_JAR | compare OLD_API_JAR NEW_API_JAR");
      System.exit(2);
    }
  }
}
