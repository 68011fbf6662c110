package dev.entente.benchmarks.sets;

import dev.entente.benchmarks.harness.Contender;
import dev.entente.benchmarks.harness.Experiment;
import dev.entente.benchmarks.harness.Footprint;
import java.util.List;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Supplier;

/** One panel of the paper's Figure 7: a set in both layouts, beside the JDK's concurrent maps. */
public final class SetExperiment implements Experiment {
  private final String name;
  private final String structure;
  final Supplier<TransactionalSet> structs;
  final Supplier<TransactionalSet> variables;

  private SetExperiment(
      String name,
      String structure,
      Supplier<TransactionalSet> structs,
      Supplier<TransactionalSet> variables) {
    this.name = name;
    this.structure = structure;
    this.structs = structs;
    this.variables = variables;
  }

  /** Returns them in the order of {@code --list}. */
  public static List<SetExperiment> all() {
    return List.of(
        new SetExperiment(
            "set-tree",
            "red-black tree",
            () -> new RedBlackTree(TreeNode::struct),
            () -> new RedBlackTree(TVarTreeNode::new)),
        new SetExperiment(
            "set-skiplist",
            "skip list",
            () -> new SkipList(InlineTower::of),
            () -> new SkipList(TVarTower::new)),
        new SetExperiment(
            "set-cuckoo",
            "cuckoo hash table",
            () -> new CuckooTable(StructBuckets::new),
            () -> new CuckooTable(TVarBuckets::new)),
        new SetExperiment(
            "set-hamt",
            "hash array mapped trie",
            () -> new Hamt(new StructTrieNodes()),
            () -> new Hamt(new TVarTrieNodes())));
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String description() {
    return "a look-up (90%), insertion or removal in a " + structure + " of SIZE keys";
  }

  @Override
  public List<Integer> sizes() {
    return List.of(50_000);
  }

  @Override
  public List<String> jvmFlags() {
    return Footprint.JVM_FLAGS;
  }

  @Override
  public List<Contender> contenders() {
    return List.of(
        contender("struct", structs),
        contender("tvar", variables),
        contender("concurrent-skip-list-map", () -> new JdkSet(new ConcurrentSkipListMap<>())),
        contender("concurrent-hash-map", () -> new JdkSet(new ConcurrentHashMap<>())));
  }

  private static Contender contender(String name, Supplier<? extends IntSet> set) {
    return Contender.of(name, setting -> new SetTrial(set.get(), setting.size()));
  }
}
