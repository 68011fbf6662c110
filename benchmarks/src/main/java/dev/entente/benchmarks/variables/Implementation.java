package dev.entente.benchmarks.variables;

import java.util.Locale;

/** The contenders on the variable workloads. Public for the code that JMH generates. */
public enum Implementation {
  ENTENTE,
  SCALASTM,
  MULTIVERSE,
  CLOJURE,
  ENTENTE_BOXED,
  SCALASTM_BOXED,
  MULTIVERSE_BOXED,
  ONE_LOCK,
  ORDERED_LOCKS;

  Cells create(int count) {
    return switch (this) {
      case ENTENTE -> new EntenteCells(count, () -> {});
      case ENTENTE_BOXED -> new BoxedEntenteCells(count, () -> {});
      case SCALASTM -> new ScalaStmCells(count, () -> {});
      case MULTIVERSE -> new MultiverseCells(count, () -> {});
      case SCALASTM_BOXED -> ScalaStmCells.boxed(count);
      case MULTIVERSE_BOXED -> new BoxedMultiverseCells(count);
      case CLOJURE -> new ClojureCells(count, () -> {});
      case ONE_LOCK -> new OneLockCells(count);
      case ORDERED_LOCKS -> new OrderedLockCells(count);
    };
  }

  boolean isPeer() {
    return switch (this) {
      case SCALASTM, MULTIVERSE, CLOJURE, SCALASTM_BOXED, MULTIVERSE_BOXED -> true;
      case ENTENTE, ENTENTE_BOXED, ONE_LOCK, ORDERED_LOCKS -> false;
    };
  }

  String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
