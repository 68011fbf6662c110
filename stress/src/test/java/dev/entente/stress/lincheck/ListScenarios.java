package dev.entente.stress.lincheck;

import java.util.List;
import org.jetbrains.kotlinx.lincheck.Actor;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionScenario;

/** The races that every concurrent list of the benchmarks is put through. */
final class ListScenarios {
  private ListScenarios() {}

  static List<ExecutionScenario> all() {
    return List.of(neighboursAreDeleted(), theLastNodeGoesWhileOthersArrive());
  }

  /** The paper's Figure 1. The searches that follow the deletions unlink the marked nodes. */
  private static ExecutionScenario neighboursAreDeleted() {
    return scenario(
        List.of(call("add", 1), call("add", 2), call("add", 3)),
        List.of(call("delete", 2), call("find", 3), call("delete", 1)),
        List.of(call("delete", 3), call("delete", 2)));
  }

  private static ExecutionScenario theLastNodeGoesWhileOthersArrive() {
    return scenario(
        List.of(call("add", 1)),
        List.of(call("delete", 1), call("add", 2), call("find", 1)),
        List.of(call("add", 1), call("delete", 1)));
  }

  private static ExecutionScenario scenario(
      List<Actor> opening, List<Actor> first, List<Actor> second) {
    List<Actor> closing = List.of(call("add", 9), call("values"));
    return new ExecutionScenario(opening, List.of(first, second), closing, null);
  }

  private static Actor call(String name, Object... arguments) {
    return new Script(ListOperations.class).call(name, arguments);
  }
}
