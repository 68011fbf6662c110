package dev.entente.store;

import static dev.entente.Stm.atomically;

import dev.entente.TLong;
import dev.entente.TVar;
import dev.entente.TxnAction;
import dev.entente.collection.TMap;
import dev.entente.collection.TQueue;
import dev.entente.collection.TSet;
import dev.entente.collection.TSortedMap;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;

/**
 * The base of the tests that every kind of store must pass. A kind runs them by extending each
 * subclass, as {@link EmbeddedStoreTest} does. The build runs them in all three modes.
 */
@Tag("contract")
abstract class StoreContract {
  /** A kind of store. */
  interface Opener {
    /** Opens the store that goes with a folder, and sends its writes through the gate. */
    Store open(Path place, WriteGate gate);
  }

  private final Opener opener;
  private final List<Store> opened = new ArrayList<>();

  @TempDir Path directory;
  final WriteGate gate = new WriteGate();
  Store store;

  // One of each kind, from the present store, once useCollections has been called.
  TVar<String> text;
  TLong number;
  TMap<String, Integer> map;
  TSortedMap<Integer, String> sorted;
  TSet<String> set;
  TQueue<String> queue;

  StoreContract(Opener opener) {
    this.opener = opener;
  }

  @BeforeEach
  void openStore() {
    store = open("first", gate);
  }

  @AfterEach
  void closeStores() {
    gate.releaseAny();
    opened.forEach(Store::close);
  }

  final Store open(String place, WriteGate through) {
    Store next = opener.open(directory.resolve(place), through);
    opened.add(next);
    return next;
  }

  final void useCollections() {
    text = store.variable("text", String.class, "old");
    number = store.counter("number", 0);
    map = store.map("map", String.class, Integer.class);
    sorted = store.sortedMap("sorted", Integer.class, String.class);
    set = store.set("set", String.class);
    queue = store.queue("queue", String.class);
  }

  final void reopen() {
    store.close();
    openStore();
    if (text != null) {
      useCollections();
    }
  }

  /** A commit that is visible in memory, and whose write is held up. */
  record Unsafe(WriteGate.Hold hold, Caller<?> writer) {
    void makeSafe() {
      hold.release();
      writer.result();
    }
  }

  final Unsafe commitUnsafely(TxnAction<RuntimeException> body) {
    WriteGate.Hold hold = gate.holdNext();
    Caller<?> writer = Caller.run(() -> atomically(body));
    hold.awaitReached();
    return new Unsafe(hold, writer);
  }
}
