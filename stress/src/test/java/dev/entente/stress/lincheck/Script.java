package dev.entente.stress.lincheck;

import java.lang.reflect.Method;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jetbrains.kotlinx.lincheck.Actor;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionScenario;

/** Builds scenarios from the names of a class's methods. */
public record Script(Class<?> type) {
  /**
   * Returns a scenario of methods that take the number of their part. Spaces separate one thread's
   * calls, and {@code |} separates the threads of the race.
   */
  public ExecutionScenario scenario(String opening, String race, String closing) {
    String[] threads = race.split("\\|", -1);
    List<List<Actor>> parallel =
        IntStream.range(0, threads.length).mapToObj(i -> part(i + 1, threads[i])).toList();
    return new ExecutionScenario(
        part(0, opening), parallel, part(threads.length + 1, closing), null);
  }

  Actor call(String name, Object... arguments) {
    Method method =
        Stream.of(type.getMethods())
            .filter(candidate -> candidate.getName().equals(name))
            .findAny()
            .orElseThrow(() -> new IllegalArgumentException(type + " has no method " + name));
    return new Actor(method, List.of(arguments));
  }

  private List<Actor> part(int number, String names) {
    return Stream.of(names.split(" ", -1))
        .filter(name -> !name.isEmpty())
        .map(name -> call(name, number))
        .toList();
  }
}
