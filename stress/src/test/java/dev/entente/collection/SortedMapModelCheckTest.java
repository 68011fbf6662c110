package dev.entente.collection;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyGet;
import static dev.entente.Stm.snapshot;
import static org.jetbrains.lincheck.datastructures.ManagedStrategyGuaranteeKt.forClasses;

import dev.entente.Txn;
import dev.entente.engine.run.Repeatable;
import dev.entente.stress.lincheck.Checks;
import dev.entente.stress.lincheck.Script;
import java.util.List;
import java.util.Map;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionScenario;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Explores interleavings of splits and joins with readers; each must match a serial order. */
@Tag(Checks.TAG)
class SortedMapModelCheckTest {
  private static final int INTERLEAVINGS = 20;

  /** Transactions on a map with pages of three keys. Each takes the number of its thread. */
  public static class Operations {
    private final Repeatable engine = new Repeatable(/* writerIds= */ true);
    private final TSortedMap<Integer, Integer> map = new TSortedMap<>(null, 3);

    /** Makes the leaves (10, 20) and (30, 40, 50). */
    public void fill(int thread) {
      engine.enter(thread);
      atomically(tx -> List.of(10, 20, 30, 40, 50).forEach(key -> map.put(tx, key, key)));
    }

    public Integer split(int thread) {
      engine.enter(thread);
      return atomicallyGet(tx -> map.put(tx, 60, thread));
    }

    public Map.Entry<Integer, Integer> join(int thread) {
      engine.enter(thread);
      return atomicallyGet(map::pollFirstEntry);
    }

    public Integer peek(int thread) {
      engine.enter(thread);
      return map.peek(50);
    }

    public List<Object> scan(int thread) {
      engine.enter(thread);
      return atomicallyGet(this::content);
    }

    public List<Object> scanSnapshot(int thread) {
      engine.enter(thread);
      return snapshot(this::content);
    }

    private List<Object> content(Txn tx) {
      return List.of(map.size(tx), map.entries(tx));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"join", "peek", "scan", "scanSnapshot"})
  void aSplitRacesSafelyWithAJoinAndWithReaders(String rival) {
    ModelCheckingOptions options =
        Repeatable.options()
            .addGuarantee(
                forClasses(Page.class.getName(), Range.class.getName()).allMethods().ignore());
    ExecutionScenario scenario =
        new Script(Operations.class).scenario("fill", "split | " + rival, "scan");
    Checks.explore(Operations.class, options, scenario, INTERLEAVINGS);
  }
}
