package dev.entente.benchmarks.harness;

import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.benchmarks.harness.WarmUp.Step;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class WarmUpTest {
  private static final Step COLD = second(10, 500);

  @Test
  void oneTurnIsNeverEnough() {
    assertThat(WarmUp.hasSettled(List.of(second(100, 0)))).isFalse();
  }

  @Test
  void itGoesOnWhileThroughputRises() {
    assertThat(WarmUp.hasSettled(List.of(COLD, second(100, 0)))).isFalse();
  }

  @Test
  void itGoesOnWhileTheCompilerWorks() {
    assertThat(WarmUp.hasSettled(List.of(COLD, second(10, 200)))).isFalse();
  }

  @Test
  void aSlowTurnDoesNotProlongIt() {
    assertThat(WarmUp.hasSettled(List.of(COLD, second(100, 50), second(60, 1)))).isTrue();
  }

  private static Step second(double operations, double compilerMillis) {
    return new Step(new Sample(operations, 1e9, Map.of()), compilerMillis);
  }
}
