package dev.entente.benchmarks.trie;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HashTrieTest {
  private record Key(int id, int hash) {
    @Override
    public boolean equals(Object other) {
      return other instanceof Key key && id == key.id;
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }

  private final HashTrie<Key, Integer> trie = new HashTrie<>();

  /** The masks leave hashes that differ anywhere, only at the last level, at a few, or nowhere. */
  @ParameterizedTest
  @ValueSource(ints = {-1, 0xC000_0000, 0x8004_1041, 0})
  void behavesAsAHashMapDoes(int mask) {
    List<Key> keys = keys(200, mask);
    Map<Key, Integer> model = new HashMap<>();
    SplittableRandom random = new SplittableRandom(mask);
    for (int step = 0; step < 10_000; step++) {
      Key key = keys.get(random.nextInt(step < 5000 ? 4 : keys.size()));
      int value = random.nextInt(2);
      switch (random.nextInt(4)) {
        case 0 -> assertThat(trie.putIfAbsent(key, value)).isEqualTo(model.putIfAbsent(key, value));
        case 1 -> assertThat(trie.get(key)).isEqualTo(model.get(key));
        default -> assertThat(trie.remove(key, value)).isEqualTo(model.remove(key, value));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {-1, 0xC000_0000, 0x8004_1041, 0})
  void removalsLeaveNoMoreThanANewTrieWouldHold(int mask) {
    List<Key> keys = keys(300, mask);
    keys.forEach(key -> trie.putIfAbsent(key, 0));
    keys.stream().skip(1).parallel().forEach(key -> trie.remove(key, 0));
    HashTrie<Key, Integer> fresh = new HashTrie<>();
    fresh.putIfAbsent(keys.get(0), 0);

    assertThat(trie).usingRecursiveComparison().isEqualTo(fresh);
  }

  private static List<Key> keys(int count, int mask) {
    SplittableRandom random = new SplittableRandom(1);
    return IntStream.range(0, count).mapToObj(id -> new Key(id, random.nextInt() & mask)).toList();
  }
}
