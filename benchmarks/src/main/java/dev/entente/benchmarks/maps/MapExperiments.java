package dev.entente.benchmarks.maps;

import static dev.entente.benchmarks.maps.Implementation.CLOJURE;
import static dev.entente.benchmarks.maps.Implementation.CLOJURE_SORTED;
import static dev.entente.benchmarks.maps.Implementation.CONCURRENT_HASH_MAP;
import static dev.entente.benchmarks.maps.Implementation.CONCURRENT_SKIP_LIST;
import static dev.entente.benchmarks.maps.Implementation.ENTENTE;
import static dev.entente.benchmarks.maps.Implementation.ENTENTE_SORTED;
import static dev.entente.benchmarks.maps.Implementation.ONE_LOCK;
import static dev.entente.benchmarks.maps.Implementation.PERSISTENT_TVAR;
import static dev.entente.benchmarks.maps.Implementation.SCALASTM;
import static dev.entente.benchmarks.maps.Implementation.SCALASTM_SORTED;
import static dev.entente.benchmarks.maps.Implementation.TABLE_INDEX;
import static dev.entente.benchmarks.maps.Implementation.TRIE_INDEX;

import dev.entente.benchmarks.harness.Contender;
import dev.entente.benchmarks.harness.Experiment;
import dev.entente.benchmarks.harness.Footprint;
import dev.entente.benchmarks.harness.Measure;
import dev.entente.benchmarks.harness.Setting;
import dev.entente.benchmarks.harness.Trial;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;

/** The experiments on maps and on their indexes. */
public final class MapExperiments {
  private MapExperiments() {}

  /** Returns them in the order of {@code --list}. */
  public static List<Experiment> all() {
    List<Implementation> maps = List.of(ENTENTE, SCALASTM, CLOJURE, ONE_LOCK, CONCURRENT_HASH_MAP);
    List<Implementation> indexes = List.of(TABLE_INDEX, TRIE_INDEX);
    return List.of(
        new Endless(
            "map90",
            "a look-up (90%), put or removal among 100,000 integers",
            Mix.MOSTLY_READS,
            maps),
        new Endless(
            "mapmix",
            "1 to 5 look-ups (25%), puts and removals among 2,000,000 strings",
            Mix.MOSTLY_WRITES,
            maps),
        new Endless(
            "sorted90",
            "a map90 operation on a sorted map",
            Mix.MOSTLY_READS,
            List.of(ENTENTE_SORTED, CONCURRENT_SKIP_LIST, SCALASTM_SORTED, CLOJURE_SORTED)),
        new Endless(
            "index90",
            "what one map90 operation asks of a TMap's index",
            Mix.MOSTLY_READS,
            indexes),
        new Endless(
            "indexmix",
            "what one mapmix operation asks of a TMap's index",
            Mix.MOSTLY_WRITES,
            indexes),
        new Tries(),
        new Weighing());
  }

  private record Endless(String name, String description, Mix mix, List<Implementation> stores)
      implements Experiment {
    @Override
    public boolean isHeadline() {
      return stores.contains(ENTENTE);
    }

    @Override
    public List<Contender> contenders() {
      return stores.stream()
          .map(store -> store.contender(setting -> new MixTrial(mix, store.create()), List.of()))
          .toList();
    }
  }

  private static final class Tries implements Experiment {
    private static final int TRANSACTIONS = 200_000;
    private static final int QUICK_TRANSACTIONS = 20_000;

    @Override
    public String name() {
      return "tries";
    }

    @Override
    public String description() {
      return "one of 200,000 transactions of 1 to 5 operations on a map of 1,000,000 strings";
    }

    @Override
    public Measure measure() {
      return Measure.TIME;
    }

    @Override
    public List<Contender> contenders() {
      return Stream.of(ENTENTE, SCALASTM, PERSISTENT_TVAR)
          .map(store -> store.contender(setting -> trial(store, setting), List.of()))
          .toList();
    }

    private static Trial trial(Implementation store, Setting setting) {
      int transactions = setting.quick() ? QUICK_TRANSACTIONS : TRANSACTIONS;
      return new TriesTrial(store.create(), transactions, setting.threads());
    }
  }

  private static final class Weighing implements Experiment {
    @Override
    public String name() {
      return "map-footprint";
    }

    @Override
    public String description() {
      return "one of SIZE insertions into a new map, which is then weighed";
    }

    @Override
    public Measure measure() {
      return Measure.TIME;
    }

    @Override
    public List<Integer> sizes() {
      return List.of(100_000);
    }

    @Override
    public OptionalInt fixedThreads() {
      return OptionalInt.of(1);
    }

    @Override
    public List<Contender> contenders() {
      return Stream.of(ENTENTE, SCALASTM, CONCURRENT_HASH_MAP)
          .map(
              store ->
                  store.contender(
                      setting -> new FootprintTrial(store::create, setting.size()),
                      Footprint.JVM_FLAGS))
          .toList();
    }
  }
}
