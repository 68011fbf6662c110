package dev.entente.benchmarks.variables;

import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.benchmarks.harness.Copies;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ManyBodiesTest {
  @ParameterizedTest
  @EnumSource
  void copiesWorkOnTheSameCells(Implementation implementation) {
    Cells original = implementation.create(2);
    Cells rotating = new RotatingCells(Copies.of(Cells.class, original, 3));

    rotating.transfer(0, 1);
    rotating.incrementAll(new int[] {1, 1});

    assertThat(List.of(original.sum(0, 1), original.sum(1, 1))).containsExactly(0L, 4L);
  }

  @Test
  void successiveOperationsRunDifferentBodies() {
    Set<String> bodies = new HashSet<>();
    Runnable noteBody =
        () -> {
          StackTraceElement body = new Throwable().getStackTrace()[1];
          bodies.add(body.getClassName() + "." + body.getMethodName());
        };
    Cells rotating =
        new RotatingCells(Copies.of(Cells.class, new BoxedEntenteCells(1, noteBody), 5));

    for (int i = 0; i < 10; i++) {
      rotating.sum(0, 1);
    }

    assertThat(bodies).hasSize(5).allMatch(body -> body.contains(".lambda$sum"));
  }
}
