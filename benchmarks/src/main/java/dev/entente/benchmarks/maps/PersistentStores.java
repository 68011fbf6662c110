package dev.entente.benchmarks.maps;

import static dev.entente.Stm.atomicallyGet;

import clojure.java.api.Clojure;
import clojure.lang.IPersistentMap;
import clojure.lang.LockingTransaction;
import clojure.lang.PersistentHashMap;
import clojure.lang.Ref;
import dev.entente.TVar;
import java.util.Comparator;
import java.util.function.Consumer;
import scala.concurrent.stm.japi.STM;

/** One of Clojure's persistent maps in a single variable, so that all writers conflict. */
final class PersistentStores {
  private PersistentStores() {}

  /** Goes through Clojure's API, since its tree cannot be the first of its classes to load. */
  static IPersistentMap sorted() {
    Comparator<Object> order = Keys::compare;
    return (IPersistentMap) Clojure.var("clojure.core", "sorted-map-by").invoke(order);
  }

  static Store inTVar() {
    TVar<IPersistentMap> root = TVar.of(PersistentHashMap.EMPTY);
    return batch -> atomicallyGet(tx -> edit(root.get(tx), batch, map -> root.set(tx, map)));
  }

  static Store inScalaStmRef(IPersistentMap empty) {
    scala.concurrent.stm.Ref.View<IPersistentMap> root = STM.newRef(empty);
    return batch -> STM.atomic(() -> edit(root.get(), batch, root::set));
  }

  static Store inClojureRef(IPersistentMap empty) {
    Ref root = new Ref(empty);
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
