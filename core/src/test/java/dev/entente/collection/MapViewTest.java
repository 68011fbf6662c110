package dev.entente.collection;

import static dev.entente.Stm.atomically;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import dev.entente.TxnAction;
import dev.entente.support.Rejected;
import dev.entente.support.Worker;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentMap;
import org.junit.jupiter.api.Test;

/** What the views promise beyond the contracts of {@code java.util}. */
class MapViewTest {
  private final TMap<String, Integer> map = TMap.create();
  private final ConcurrentMap<String, Integer> view = map.asMap();

  @Test
  void viewsJoinTheCallersTransaction() {
    TSet<String> set = TSet.create();
    TxnAction<Rejected> body =
        tx -> {
          view.put("a", 1);
          set.asSet().add("a");
          assertThat(map.get(tx, "a")).isEqualTo(1);
          assertThat(set.contains(tx, "a")).isTrue();
          assertThat(view.keySet()).containsExactly("a");
          throw new Rejected();
        };

    assertThatThrownBy(() -> atomically(body)).isInstanceOf(Rejected.class);

    assertThat(view).isEmpty();
    assertThat(set.peek("a")).isFalse();
  }

  @Test
  void aBulkCallThatFailsHalfWayChangesNothing() {
    view.putAll(Map.of("a", 1, "b", 2));
    Iterator<Integer> oneValue = List.of(3).iterator();
    Iterator<Boolean> oneAnswer = List.of(true).iterator();

    assertThatThrownBy(() -> view.replaceAll((key, value) -> oneValue.next()));
    assertThatThrownBy(() -> view.values().removeIf(value -> oneAnswer.next()));

    assertThat(view).isEqualTo(Map.of("a", 1, "b", 2));
  }

  @Test
  void anIteratorShowsTheMapAsItWasWhenItWasMade() {
    view.putAll(Map.of("a", 1, "b", 2));
    Iterator<Map.Entry<String, Integer>> entries = view.entrySet().iterator();

    view.remove("a");
    view.putAll(Map.of("b", 3, "c", 4));

    assertThat(entries).toIterable().containsExactlyInAnyOrder(entry("a", 1), entry("b", 2));
  }

  @Test
  void aStreamUnderWritesSeesOneState() {
    Worker.whileRepeating(
        () -> {
          view.putAll(Map.of("a", 1, "b", -1));
          view.clear();
        },
        () -> {
          for (int i = 0; i < 2_000; i++) {
            assertThat(view.values().stream().toList().size()).isIn(0, 2);
          }
        });
  }
}
