package dev.entente.benchmarks.maps;

import dev.entente.benchmarks.trie.HashTrie;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An index alone, called as a {@code TMap} would call it: every operation looks for the key's cell,
 * an insertion links a new one, and a removal unlinks the one that it found.
 */
record IndexStore(
    Function<Object, @Nullable Object> find,
    BiFunction<Object, Object, @Nullable Object> link,
    BiPredicate<Object, Object> unlink)
    implements Store {

  static Store hashTable() {
    Map<Object, Object> table = new ConcurrentHashMap<>();
    return new IndexStore(table::get, table::putIfAbsent, table::remove);
  }

  static Store hashTrie() {
    HashTrie<Object, Object> trie = new HashTrie<>();
    return new IndexStore(trie::get, trie::putIfAbsent, trie::remove);
  }

  @Override
  public int apply(Batch batch) {
    return batch.run(this, IndexStore::perform);
  }

  private boolean perform(Operation operation, Object key) {
    Object cell = find.apply(key);
    return switch (operation) {
      case GET -> cell != null;
      case PUT -> cell != null || link.apply(key, new Object()) != null;
      case REMOVE -> cell != null && unlink.test(key, cell);
    };
  }
}
