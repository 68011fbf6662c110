package dev.entente.benchmarks.harness;

import java.util.List;
import java.util.function.Function;

/**
 * One way to do an experiment's work.
 *
 * @param name the name in tables and for {@code --only}
 * @param peer whether this is another STM, and so counts towards "the fastest peer"
 * @param program what its process runs
 */
public record Contender(String name, boolean peer, Program program) {
  /** What a contender's process runs. */
  public sealed interface Program {}

  record Jvm(Function<Setting, Trial> trial, List<String> flags) implements Program {}

  record Executable(Function<Setting, List<String>> command) implements Program {}

  /** A contender whose trial is built in a JVM of its own, started with the given extra flags. */
  public static Contender of(String name, Function<Setting, Trial> trial, String... jvmFlags) {
    return new Contender(name, false, new Jvm(trial, List.of(jvmFlags)));
  }

  /** A contender that is any program speaking the {@link Protocol}. */
  public static Contender executable(String name, Function<Setting, List<String>> command) {
    return new Contender(name, false, new Executable(command));
  }

  /** This contender, marked as another STM. */
  public Contender asPeer() {
    return new Contender(name, true, program);
  }
}
