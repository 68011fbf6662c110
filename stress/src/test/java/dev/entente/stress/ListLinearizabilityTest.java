package dev.entente.stress;

import java.lang.reflect.Method;
import java.util.List;
import java.util.stream.Stream;
import org.jetbrains.kotlinx.lincheck.Actor;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionScenario;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.datastructures.Options;
import org.jetbrains.lincheck.datastructures.StressOptions;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every concurrent list of the benchmarks must behave as the sequential one does in some order. */
class ListLinearizabilityTest {
  private static final int INTERLEAVINGS = Integer.getInteger("interleavings", 40);
  private static final int STRESS_RUNS = 300;

  @ParameterizedTest
  @ValueSource(classes = {ListOperations.Cas.class, ListOperations.Mlc.class})
  void listsWithoutTransactionsPassTheModelChecker(Class<?> list) {
    check(list, new ModelCheckingOptions().invocationsPerIteration(INTERLEAVINGS));
  }

  @ParameterizedTest
  @ValueSource(
      classes = {
        ListOperations.OneTransaction.class,
        ListOperations.Lazy.class,
        ListOperations.MlcUsingStm.class,
        ListOperations.CasUsingStm.class,
        ListOperations.CasUsingStmPeek.class
      })
  void listsWithTransactionsPassOnRealThreads(Class<?> list) {
    check(list, new StressOptions().invocationsPerIteration(STRESS_RUNS));
  }

  private static void check(Class<?> list, Options<?, ?> options) {
    options.addCustomScenario(neighboursAreDeleted());
    options.addCustomScenario(theLastNodeGoesWhileOthersArrive());
    options.sequentialSpecification(ListOperations.Sequential.class);
    options.iterations(0);
    options.check(list);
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

  private static Actor call(String name, Integer... arguments) {
    Method method =
        Stream.of(ListOperations.class.getMethods())
            .filter(candidate -> candidate.getName().equals(name))
            .findAny()
            .orElseThrow();
    return new Actor(method, List.of(arguments));
  }
}
