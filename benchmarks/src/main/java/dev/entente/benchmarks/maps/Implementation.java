package dev.entente.benchmarks.maps;

import dev.entente.benchmarks.harness.Contender;
import dev.entente.benchmarks.harness.Setting;
import dev.entente.benchmarks.harness.Trial;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** The stores, under their names as contenders. */
enum Implementation {
  ENTENTE,
  SCALASTM,
  CLOJURE,
  PERSISTENT_TVAR,
  ONE_LOCK,
  CONCURRENT_HASH_MAP,
  TABLE_INDEX,
  TRIE_INDEX;

  Store create() {
    return switch (this) {
      case ENTENTE -> new EntenteStore();
      case SCALASTM -> new ScalaStmStore();
      case CLOJURE -> PersistentStores.inClojureRef();
      case PERSISTENT_TVAR -> PersistentStores.inTVar();
      case ONE_LOCK -> PlainStores.underOneLock();
      case CONCURRENT_HASH_MAP -> PlainStores.concurrent();
      case TABLE_INDEX -> IndexStore.hashTable();
      case TRIE_INDEX -> IndexStore.hashTrie();
    };
  }

  Contender contender(Function<Setting, Trial> trial, List<String> jvmFlags) {
    String name = name().toLowerCase(Locale.ROOT).replace('_', '-');
    Contender contender = Contender.of(name, trial, jvmFlags.toArray(String[]::new));
    return this == SCALASTM || this == CLOJURE ? contender.asPeer() : contender;
  }
}
