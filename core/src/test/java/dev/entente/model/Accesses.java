package dev.entente.model;

import dev.entente.Txn;

/** The steps that touch variables. */
final class Accesses {
  private Accesses() {}

  record Read(int cell) implements Step {
    @Override
    public void run(Txn tx, Execution execution) {
      execution.see(execution.cell(cell).get(tx));
    }

    @Override
    public Ending simulate(Model model) {
      model.see(model.values()[cell]);
      return Ending.NORMAL;
    }
  }

  record Peek(int cell) implements Step {
    @Override
    public void run(Txn tx, Execution execution) {
      execution.see(execution.cell(cell).peek());
    }

    @Override
    public Ending simulate(Model model) {
      model.see(model.committed(cell));
      return Ending.NORMAL;
    }
  }

  record Write(int cell, long value) implements Step {
    @Override
    public void run(Txn tx, Execution execution) {
      execution.cell(cell).set(tx, value);
    }

    @Override
    public Ending simulate(Model model) {
      model.write(cell, value);
      return Ending.NORMAL;
    }
  }

  record GetAndSet(int cell, long value) implements Step {
    @Override
    public void run(Txn tx, Execution execution) {
      execution.see(execution.getAndSet(tx, cell, value));
    }

    @Override
    public Ending simulate(Model model) {
      model.see(model.values()[cell]);
      model.write(cell, value);
      return Ending.NORMAL;
    }
  }

  record ReadLocal(int local) implements Step {
    @Override
    public void run(Txn tx, Execution execution) {
      execution.see(execution.local(local).get(tx));
    }

    @Override
    public Ending simulate(Model model) {
      model.see(model.locals()[local]);
      return Ending.NORMAL;
    }
  }

  record WriteLocal(int local, long value) implements Step {
    @Override
    public void run(Txn tx, Execution execution) {
      execution.local(local).set(tx, value);
    }

    @Override
    public Ending simulate(Model model) {
      model.locals()[local] = value;
      return Ending.NORMAL;
    }
  }

  record Add(int cell, long delta) implements Step {
    @Override
    public void run(Txn tx, Execution execution) {
      execution.cell(cell).add(tx, delta);
    }

    @Override
    public Ending simulate(Model model) {
      model.write(cell, model.values()[cell] + delta);
      return Ending.NORMAL;
    }
  }

  record CheckEven(int cell) implements Step {
    @Override
    public void run(Txn tx, Execution execution) {
      tx.check(execution.cell(cell).get(tx) % 2 == 0);
    }

    @Override
    public Ending simulate(Model model) {
      return model.values()[cell] % 2 == 0 ? Ending.NORMAL : Ending.RETRY;
    }
  }
}
