package dev.entente.benchmarks.variables;

import dev.entente.benchmarks.harness.Contender;
import dev.entente.benchmarks.harness.Setting;
import dev.entente.benchmarks.harness.Trial;
import java.util.List;
import java.util.function.BiFunction;

/** A kind of cells whose attempts can be counted, and its name in the tables. */
record Entrant<C extends Cells>(String name, boolean peer, Factory<C> factory) {
  static final List<Entrant<StmCells>> PEERS =
      List.of(
          new Entrant<>("scalastm", true, ScalaStmCells::new),
          new Entrant<>("multiverse", true, MultiverseCells::new),
          new Entrant<>("clojure", true, ClojureCells::new));

  /** Makes cells that run an action at the start of each attempt. */
  interface Factory<C extends Cells> {
    C create(int count, Runnable onAttempt);
  }

  static <C extends Cells> Entrant<C> of(String name, Factory<C> factory) {
    return new Entrant<>(name, false, factory);
  }

  Contender contender(BiFunction<Factory<C>, Setting, Trial> trial) {
    Contender contender = Contender.of(name, setting -> trial.apply(factory, setting));
    return peer ? contender.asPeer() : contender;
  }
}
