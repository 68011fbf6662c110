package dev.entente.benchmarks.maps;

import static dev.entente.Stm.atomicallyGet;

import clojure.lang.IPersistentMap;
import clojure.lang.LockingTransaction;
import clojure.lang.PersistentHashMap;
import clojure.lang.Ref;
import dev.entente.TVar;
import java.util.function.Consumer;

/** Clojure's persistent hash map in a single variable, so that all writers conflict. */
final class PersistentStores {
  private PersistentStores() {}

  static Store inTVar() {
    TVar<IPersistentMap> root = TVar.of(PersistentHashMap.EMPTY);
    return batch -> atomicallyGet(tx -> edit(root.get(tx), batch, map -> root.set(tx, map)));
  }

  static Store inClojureRef() {
    Ref root = new Ref(PersistentHashMap.EMPTY);
    return batch -> {
      try {
        return (Integer)
            LockingTransaction.runInTransaction(
                () -> edit((IPersistentMap) root.deref(), batch, root::set));
      } catch (Exception e) {
        throw new IllegalStateException("a Clojure transaction failed", e);
      }
    };
  }

  /** Writes the variable once, and only if the map has changed. */
  @SuppressWarnings("ReferenceEquality") // An operation without effect returns the same map.
  private static int edit(IPersistentMap before, Batch batch, Consumer<IPersistentMap> writer) {
    Draft draft = new Draft(before);
    int hits = batch.run(draft, Draft::perform);
    if (draft.map != before) {
      writer.accept(draft.map);
    }
    return hits;
  }

  private static final class Draft {
    private IPersistentMap map;

    Draft(IPersistentMap map) {
      this.map = map;
    }

    boolean perform(Operation operation, Object key) {
      int before = map.count();
      return switch (operation) {
        case GET -> map.valAt(key) != null;
        case PUT -> {
          map = map.assoc(key, key);
          yield map.count() == before;
        }
        case REMOVE -> {
          map = map.without(key);
          yield map.count() < before;
        }
      };
    }
  }
}
