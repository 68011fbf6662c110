package dev.entente.collection;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyGet;
import static dev.entente.Stm.irrevocably;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.entente.support.Worker;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.ConcurrentModificationException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each item ends up in the queue or in the target, and in only one of them. */
class DrainToTest {
  private final BlockingQueue<Integer> from = TQueue.of(1, 2, 3, 4, 5).asQueue();

  private static Collection<Integer> withRoomForTwo(String kind) {
    return switch (kind) {
      case "jdk" -> new ArrayBlockingQueue<>(2);
      case "view" -> TQueue.<Integer>bounded(2).asQueue();
      default -> Collections.synchronizedCollection(withRoomForTwo("view"));
    };
  }

  @ParameterizedTest
  @ValueSource(strings = {"jdk", "view", "wrapped view"})
  void whatTheTargetRefusesStaysQueued(String kind) {
    Collection<Integer> to = withRoomForTwo(kind);

    assertThatIllegalStateException().isThrownBy(() -> from.drainTo(to)).withMessage("Queue full");

    assertThat(to).containsExactly(1, 2);
    assertThat(from).containsExactly(3, 4, 5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"jdk", "view", "wrapped view"})
  void soItDoesInABodyThatCatchesTheRefusal(String kind) {
    Collection<Integer> to =
        atomicallyGet(
            tx -> {
              Collection<Integer> target = withRoomForTwo(kind);
              try {
                from.drainTo(target);
                return List.of();
              } catch (IllegalStateException full) {
                return target;
              }
            });

    assertThat(to).containsExactly(1, 2);
    assertThat(from).containsExactly(3, 4, 5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"view", "wrapped view"})
  void aBodyThatFailsUndoesBothSides(String kind) {
    Collection<Integer> to = withRoomForTwo(kind);

    assertThatIllegalStateException().isThrownBy(() -> atomically(tx -> from.drainTo(to)));

    assertThat(to).isEmpty();
    assertThat(from).hasSize(5);
  }

  @Test
  void aSlowTargetDoesNotHoldUpProducers() {
    List<Integer> to =
        new ArrayList<>() {
          private static final long serialVersionUID = 1;

          @Override
          public boolean add(Integer item) {
            Worker.start(() -> from.add(10 * item)).join();
            return super.add(item);
          }
        };

    assertThat(from.drainTo(to)).isEqualTo(5);

    assertThat(to).containsExactly(1, 2, 3, 4, 5);
    assertThat(from).containsExactly(10, 20, 30, 40, 50);
  }

  private static Collection<Integer> targetThatFirst(Runnable action) {
    return new ArrayList<>() {
      private static final long serialVersionUID = 1;

      @Override
      public boolean add(Integer item) {
        action.run();
        return super.add(item);
      }
    };
  }

  @Test
  void aSlowTargetHoldsUpNeitherOtherDrainsNorIrrevocableBodies() {
    BlockingQueue<Integer> other = TQueue.of(6).asQueue();
    Set<Integer> drained = new HashSet<>();
    Worker.Task elsewhere =
        () -> {
          other.drainTo(drained);
          irrevocably(tx -> true);
        };

    assertThat(from.drainTo(targetThatFirst(() -> Worker.start(elsewhere).join()))).isEqualTo(5);

    assertThat(drained).containsExactly(6);
  }

  @Test
  void itNeitherWaitsForAnIrrevocableBodyNorMindsAnInterrupt() {
    Set<Integer> to = new HashSet<>();
    Worker.Task drain =
        () -> {
          Thread.currentThread().interrupt();
          from.drainTo(to);
          assertThat(Thread.interrupted()).isTrue();
        };

    irrevocably(
        tx -> {
          Worker.start(drain).join();
          return true;
        });

    assertThat(to).hasSize(5);
  }

  @Test
  void aTargetThatTakesFromTheSourceIsRefused() {
    assertThatExceptionOfType(ConcurrentModificationException.class)
        .isThrownBy(() -> from.drainTo(targetThatFirst(from::poll)));

    assertThat(from).containsExactly(1, 2, 3, 4, 5);
  }

  @Test
  void rivalsNeitherLoseNorRepeatAnItem() {
    List<Integer> items = IntStream.range(0, 5_000).boxed().toList();
    BlockingQueue<Integer> shared = TQueue.copyOf(items).asQueue();
    List<Integer> taken = Collections.synchronizedList(new ArrayList<>());

    Worker.inParallel(
        3,
        thread -> {
          while (!shared.isEmpty()) {
            Collection<Integer> to = thread == 0 ? new ArrayList<>() : withRoomForTwo("jdk");
            try {
              shared.drainTo(to, 3);
            } catch (IllegalStateException full) {
              assertThat(to).hasSize(2);
            }
            taken.addAll(to);
          }
        });

    assertThat(taken.stream().sorted().toList()).isEqualTo(items);
  }
}
