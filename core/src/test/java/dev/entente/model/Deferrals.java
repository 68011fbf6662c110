package dev.entente.model;

import dev.entente.Deferred;
import dev.entente.Txn;
import dev.entente.support.Rejected;

/** The steps that avoid a read. In the model they are ordinary reads, made at once. */
final class Deferrals {
  private Deferrals() {}

  /** What becomes of a deferred value. Only the last writes. */
  enum Use {
    GET,
    RESULT,
    STORE
  }

  record IsAbove(int cell, long limit) implements Step {
    @Override
    public void run(Txn tx, Execution execution) {
      execution.see(execution.scalar(cell).test(tx, value -> value > limit));
    }

    @Override
    public Ending simulate(Model model) {
      model.see(model.values()[cell] > limit);
      return Ending.NORMAL;
    }
  }

  record AwaitEven(int cell) implements Step {
    @Override
    public void run(Txn tx, Execution execution) {
      tx.check(execution.scalar(cell).test(tx, value -> value % 2 == 0));
    }

    @Override
    public Ending simulate(Model model) {
      return new Accesses.CheckEven(cell).simulate(model);
    }
  }

  record Update(int cell, long minuend) implements Step {
    @Override
    public void run(Txn tx, Execution execution) {
      execution.scalar(cell).updateDeferred(tx, value -> minuend - value);
    }

    @Override
    public Ending simulate(Model model) {
      model.write(cell, minuend - model.values()[cell]);
      return Ending.NORMAL;
    }
  }

  record Swap(int left, int right) implements Step {
    @Override
    public void run(Txn tx, Execution execution) {
      Deferred<Long> saved = execution.scalar(left).defer(tx);
      execution.scalar(left).setDeferred(tx, execution.scalar(right).defer(tx));
      execution.scalar(right).setDeferred(tx, saved);
    }

    @Override
    public Ending simulate(Model model) {
      long saved = model.values()[left];
      model.write(left, model.values()[right]);
      model.write(right, saved);
      return Ending.NORMAL;
    }
  }

  record Subtract(int left, int right, int target) implements Step {
    @Override
    public void run(Txn tx, Execution execution) {
      Deferred<Long> first = execution.scalar(left).defer(tx);
      Deferred<Long> second = execution.scalar(right).defer(tx);
      execution.scalar(target).setDeferred(tx, first.combine(second, (a, b) -> a - b));
    }

    @Override
    public Ending simulate(Model model) {
      model.write(target, model.values()[left] - model.values()[right]);
      return Ending.NORMAL;
    }
  }

  /** Defers a read, and uses the value only after other steps have had their way. */
  record Carry(int source, long delta, Step between, Use use, int target) implements Step {
    @Override
    public void run(Txn tx, Execution execution) throws Rejected {
      Deferred<Long> carried = execution.scalar(source).defer(tx).map(value -> value + delta);
      between.run(tx, execution);
      switch (use) {
        case GET -> execution.see(carried.get(tx));
        case RESULT ->
            tx.afterCommit(
                () -> execution.trace().commitActions().add(carried.result().intValue()));
        case STORE -> execution.scalar(target).setDeferred(tx, carried);
      }
    }

    @Override
    public Ending simulate(Model model) {
      long carried = model.values()[source] + delta;
      Ending ending = between.simulate(model);
      if (ending == Ending.NORMAL) {
        switch (use) {
          case GET -> model.see(carried);
          case RESULT -> model.addCommitHook((int) carried);
          case STORE -> model.write(target, carried);
        }
      }
      return ending;
    }
  }
}
