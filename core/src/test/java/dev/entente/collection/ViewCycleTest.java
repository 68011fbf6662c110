package dev.entente.collection;

import static dev.entente.Stm.atomically;
import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.sync.TMVar;
import dev.entente.sync.TPromise;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import org.junit.jupiter.api.Test;

/** A view whose contents lead back to it can be printed. */
class ViewCycleTest {
  @Test
  void aMapThatHoldsItsOwnViews() {
    for (Map<String, Object> view :
        List.<Map<String, Object>>of(
            TMap.<String, Object>create().asMap(), TSortedMap.<String, Object>create().asMap())) {
      view.put("a", List.of(view));
      assertThat(view).hasToString("{a=[(this Map)]}");
      view.put("a", view.values());
      assertThat(view).hasToString("{a=[(this Collection)]}");
      view.put("a", view.keySet());
      assertThat(view.values()).hasToString("[[a]]");
    }
  }

  @Test
  void twoQueuesThatHoldEachOther() {
    BlockingQueue<Object> one = TQueue.unbounded().asQueue();
    BlockingQueue<Object> other = TQueue.<Object>of(one).asQueue();
    one.addAll(List.of(other, other));

    assertThat(one).hasToString("[[(this Collection)], [(this Collection)]]");
  }

  @Test
  void anElementThatMakesANewViewEachTime() {
    TSet<Object> set = TSet.create();
    set.asSet()
        .add(
            new Object() {
              @Override
              public String toString() {
                return "in " + set.asSet();
              }
            });

    assertThat(set.asSet()).hasToString("[in (this Collection)]");
  }

  @Test
  void aSynchronizerThatHoldsItself() {
    TMVar<Object> slot = TMVar.empty();
    TPromise<Object> promise = TPromise.create();
    atomically(
        tx -> {
          slot.put(tx, promise);
          promise.complete(tx, slot);
        });

    assertThat(slot.toString()).startsWith("TMVar[TPromise[");
  }
}
