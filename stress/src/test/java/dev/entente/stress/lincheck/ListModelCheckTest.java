package dev.entente.stress.lincheck;

import org.jetbrains.kotlinx.lincheck.execution.ExecutionScenario;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Explores interleavings of the benchmarks' lists that use no transaction. */
@Tag(Checks.TAG)
class ListModelCheckTest {
  private static final int INTERLEAVINGS = 40;

  @ParameterizedTest
  @ValueSource(classes = {ListOperations.Cas.class, ListOperations.Mlc.class})
  void aListBehavesAsTheSequentialOne(Class<?> list) {
    for (ExecutionScenario scenario : ListScenarios.all()) {
      ModelCheckingOptions options =
          new ModelCheckingOptions().sequentialSpecification(ListOperations.Sequential.class);
      Checks.explore(list, options, scenario, INTERLEAVINGS);
    }
  }
}
