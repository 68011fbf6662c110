package dev.entente.benchmarks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.openjdk.jmh.Main;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Hands its arguments to JMH. */
@Command(name = JmhCommand.NAME, description = "Run the JMH suites; 'jmh -h' lists JMH's options.")
final class JmhCommand implements Callable<Integer> {
  static final String NAME = "jmh";

  @Parameters private List<String> arguments = new ArrayList<>();

  @Override
  public Integer call() throws IOException {
    List<String> all = new ArrayList<>(arguments);
    if (!all.contains("-foe")) {
      // Left alone, JMH exits with 0 after a benchmark has failed its check.
      all.addAll(List.of("-foe", "true"));
    }
    Main.main(all.toArray(String[]::new));
    return 0;
  }
}
