package dev.entente.benchmarks.maps;

import clojure.lang.PersistentHashMap;
import dev.entente.benchmarks.harness.Contender;
import dev.entente.benchmarks.harness.Setting;
import dev.entente.benchmarks.harness.Trial;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Function;

/** The stores, under their names as contenders. */
enum Implementation {
  ENTENTE,
  SCALASTM,
  CLOJURE,
  PERSISTENT_TVAR,
  ONE_LOCK,
  CONCURRENT_HASH_MAP,
  ENTENTE_SORTED,
  SCALASTM_SORTED,
  CLOJURE_SORTED,
  CONCURRENT_SKIP_LIST,
  TABLE_INDEX,
  TRIE_INDEX;

  Store create() {
    return switch (this) {
      case ENTENTE -> new EntenteStore();
      case SCALASTM -> new ScalaStmStore();
      case CLOJURE -> PersistentStores.inClojureRef(PersistentHashMap.EMPTY);
      case PERSISTENT_TVAR -> PersistentStores.inTVar();
      case ONE_LOCK -> PlainStores.underOneLock();
      case CONCURRENT_HASH_MAP -> PlainStores.concurrent(new ConcurrentHashMap<>());
      case ENTENTE_SORTED -> new SortedStore();
      case SCALASTM_SORTED -> PersistentStores.inScalaStmRef(PersistentStores.sorted());
      case CLOJURE_SORTED -> PersistentStores.inClojureRef(PersistentStores.sorted());
      case CONCURRENT_SKIP_LIST -> PlainStores.concurrent(new ConcurrentSkipListMap<>());
      case TABLE_INDEX -> IndexStore.hashTable();
      case TRIE_INDEX -> IndexStore.hashTrie();
    };
  }

  Contender contender(Function<Setting, Trial> trial, List<String> jvmFlags) {
    String name = name().toLowerCase(Locale.ROOT).replace('_', '-');
    Contender contender = Contender.of(name, trial, jvmFlags.toArray(String[]::new));
    return EnumSet.of(SCALASTM, CLOJURE, SCALASTM_SORTED, CLOJURE_SORTED).contains(this)
        ? contender.asPeer()
        : contender;
  }
}
