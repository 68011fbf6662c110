package dev.entente.stress.lincheck;

import dev.entente.benchmarks.trie.HashTrie;
import java.util.List;
import org.jetbrains.kotlinx.lincheck.Actor;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionScenario;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Races changes to a trie with the compaction of the levels that they change. */
@Tag(Checks.TAG)
public class HashTrieModelCheckTest {
  private static final int INTERLEAVINGS = 40;

  /** Compacting all seven levels takes more steps than Lincheck allows a loop by default. */
  private static final int LONGEST_LOOP = 100;

  /** Keys that share the first two levels. A {@code Long} hashes to the xor of its halves. */
  private static final List<Long> NEIGHBOURS = List.of(0L, 1L << 12, 2L << 12);

  private static final List<Long> COLLIDING = List.of(0L, 0x1_0000_0001L, 0x2_0000_0002L);

  /** What Lincheck calls. */
  public static class Trie {
    private final HashTrie<Long, String> trie = new HashTrie<>();

    public String get(long key) {
      return trie.get(key);
    }

    public String put(long key) {
      return trie.putIfAbsent(key, "cell");
    }

    public boolean remove(long key) {
      return trie.remove(key, "cell");
    }
  }

  static List<List<Long>> keys() {
    return List.of(NEIGHBOURS, COLLIDING);
  }

  @ParameterizedTest
  @MethodSource("keys")
  void noInsertionIsLostInALevelThatIsBeingUnlinked(List<Long> keys) {
    race(
        keys,
        List.of(call("remove", keys.get(0))),
        List.of(call("put", keys.get(2)), call("get", keys.get(1))));
  }

  @ParameterizedTest
  @MethodSource("keys")
  void compactionRevivesNoRemovedKey(List<Long> keys) {
    race(
        keys,
        List.of(call("remove", keys.get(0)), call("get", keys.get(1))),
        List.of(call("remove", keys.get(1)), call("put", keys.get(0))));
  }

  private static void race(List<Long> keys, List<Actor> first, List<Actor> second) {
    List<Actor> opening = List.of(call("put", keys.get(0)), call("put", keys.get(1)));
    List<Actor> closing = keys.stream().map(key -> call("get", key)).toList();
    Checks.explore(
        Trie.class,
        new ModelCheckingOptions()
            .checkObstructionFreedom(true)
            .loopIterationsBeforeThreadSwitch(LONGEST_LOOP)
            .loopBound(2 * LONGEST_LOOP),
        new ExecutionScenario(opening, List.of(first, second), closing, null),
        INTERLEAVINGS);
  }

  private static Actor call(String name, long key) {
    return new Script(Trie.class).call(name, key);
  }
}
