package dev.entente.benchmarks.observers;

import static dev.entente.Stm.atomically;

import clojure.lang.AFn;
import clojure.lang.LockingTransaction;
import clojure.lang.Ref;
import dev.entente.Stm;
import dev.entente.TVar;
import dev.entente.benchmarks.harness.Contender;
import dev.entente.benchmarks.harness.Experiment;
import dev.entente.benchmarks.observers.CounterTrial.Counter;
import java.util.List;
import java.util.function.LongConsumer;

/** Increments of a boxed variable that has one listener, or one invariant. */
public final class ObserverExperiment implements Experiment {
  private final boolean listens;

  private ObserverExperiment(boolean listens) {
    this.listens = listens;
  }

  /** The experiment with a listener, and the one with an invariant. */
  public static List<Experiment> all() {
    return List.of(
        new ObserverExperiment(/* listens= */ true), new ObserverExperiment(/* listens= */ false));
  }

  @Override
  public String name() {
    return listens ? "listener" : "invariant";
  }

  @Override
  public String description() {
    return "an increment of a thread's own variable, which has one " + name();
  }

  @Override
  public List<Contender> contenders() {
    return List.of(
        Contender.of("entente", setting -> new CounterTrial(setting.threads(), this::entente)),
        Contender.of("clojure", setting -> new CounterTrial(setting.threads(), this::clojure))
            .asPeer(),
        Contender.of(
            "entente-plain",
            setting -> new CounterTrial(setting.threads(), ObserverExperiment::plain)));
  }

  /** A watch runs on the committer's thread, so the listener does too. */
  private Counter entente(LongConsumer observer) {
    TVar<Long> variable = TVar.of(0L);
    if (listens) {
      variable.onChange(Runnable::run, (before, after) -> observer.accept(after));
    } else {
      Stm.invariant("not negative", tx -> isValid(variable.get(tx), observer));
    }
    return () -> atomically(tx -> variable.set(tx, variable.get(tx) + 1));
  }

  private static Counter plain(LongConsumer observer) {
    TVar<Long> variable = TVar.of(0L);
    return () -> {
      atomically(tx -> variable.set(tx, variable.get(tx) + 1));
      observer.accept(variable.peek());
    };
  }

  private Counter clojure(LongConsumer observer) {
    Ref ref = new Ref(0L);
    AFn callback =
        new AFn() {
          @Override
          public Object invoke(Object value) {
            return isValid((Long) value, observer);
          }

          @Override
          public Object invoke(Object key, Object changed, Object before, Object after) {
            observer.accept((Long) after);
            return after;
          }
        };
    if (listens) {
      ref.addWatch("listener", callback);
    } else {
      ref.setValidator(callback);
    }
    return () -> {
      try {
        LockingTransaction.runInTransaction(() -> ref.set((Long) ref.deref() + 1));
      } catch (Exception e) {
        throw new IllegalStateException("a Clojure transaction failed", e);
      }
    };
  }

  private static boolean isValid(long value, LongConsumer observer) {
    observer.accept(value);
    return value >= 0;
  }
}
