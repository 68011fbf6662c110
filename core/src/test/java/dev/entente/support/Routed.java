package dev.entente.support;

import dev.entente.Stm;
import dev.entente.TLong;
import dev.entente.Txn;
import dev.entente.TxnAction;
import dev.entente.engine.run.Probe;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * Transactions of the {@code hybrid} mode that record which route each run takes. Every run starts
 * with a read, without which it would log its writes. To the engine, they are all the same body.
 */
public final class Routed {
  /** Where a run takes place. */
  public enum Route {
    DIRECT,
    LOGGED
  }

  private final TLong firstRead = TLong.of(0);
  private final Queue<Route> routes = new ConcurrentLinkedQueue<>();

  /** Keeps what each thread has learnt from being collected between two calls. */
  private final Set<Object> memories = ConcurrentHashMap.newKeySet();

  private volatile Route last;

  /** Runs a transaction whose first attempt is direct, unless other threads rule that out. */
  public <X extends Exception> void directly(TxnAction<X> body) throws X {
    TxnAction<X> recorded = recording(body);
    Probe.favour(recorded);
    Stm.atomically(recorded);
  }

  /** Runs a transaction as the engine sees fit, and returns the route of its last run. */
  public <X extends Exception> Route atomically(TxnAction<X> body) throws X {
    Stm.atomically(recording(body));
    return last;
  }

  /** Returns the route of each run so far. */
  public List<Route> routes() {
    return List.copyOf(routes);
  }

  private <X extends Exception> TxnAction<X> recording(TxnAction<X> body) {
    return tx -> {
      record(tx);
      body.run(tx);
    };
  }

  private void record(Txn tx) {
    Route route = Probe.holdsMonitor() ? Route.DIRECT : Route.LOGGED;
    routes.add(route);
    last = route;
    memories.add(Probe.memory());
    firstRead.get(tx);
  }
}
