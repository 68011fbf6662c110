package dev.entente.benchmarks.lists;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ListContractTest {
  @ParameterizedTest
  @EnumSource
  void behavesAsAnArrayListDoes(Algorithm algorithm) {
    IntList list = algorithm.create();
    List<Integer> model = new ArrayList<>();
    SplittableRandom random = new SplittableRandom(1);
    for (int step = 0; step < 600; step++) {
      Integer value = random.nextInt(6);
      switch (random.nextInt(4)) {
        case 0 -> {
          list.addToTail(value);
          model.add(value);
        }
        case 1 -> assertThat(list.find(value)).isEqualTo(model.contains(value));
        default -> assertThat(list.delete(value)).isEqualTo(model.remove(value));
      }
      assertThat(list.values()).isEqualTo(model);
    }
  }

  @ParameterizedTest
  @EnumSource
  void thePapersWorkloadLosesNoValue(Algorithm algorithm) {
    ListTrial trial = new ListTrial(algorithm::create, algorithm != Algorithm.SEQUENTIAL, 30);
    trial.prepare();
    List<CompletableFuture<Long>> threads =
        IntStream.range(0, ListTrial.SCRIPTS)
            .mapToObj(
                thread ->
                    CompletableFuture.supplyAsync(
                        () -> trial.work(thread), task -> new Thread(task).start()))
            .toList();
    long operations = threads.stream().mapToLong(CompletableFuture::join).sum();

    assertThat(operations).isEqualTo(ListTrial.SCRIPTS * 30);
    trial.verify(operations);
  }

  @Test
  void aTrialNoticesAValueThatNoScriptAdded() {
    IntList list = Algorithm.CAS.create();
    ListTrial trial = new ListTrial(() -> list, true, 30);
    trial.prepare();
    list.addToTail(7);

    assertThatThrownBy(() -> trial.verify(0)).hasMessage("the count of 7 is off by 1");
  }
}
