package dev.entente.model;

import static dev.entente.Stm.atomically;

import dev.entente.Txn;
import dev.entente.TxnFunction;
import dev.entente.support.Rejected;
import java.lang.reflect.UndeclaredThrowableException;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;

/** The steps that compose, end or follow other steps. */
final class Controls {
  private Controls() {}

  record Sequence(List<Step> steps) implements Step {
    @Override
    public void run(Txn tx, Execution execution) throws Rejected {
      for (Step step : steps) {
        step.run(tx, execution);
      }
    }

    @Override
    public Ending simulate(Model model) {
      for (Step step : steps) {
        Ending ending = step.simulate(model);
        if (ending != Ending.NORMAL) {
          return ending;
        }
      }
      return Ending.NORMAL;
    }
  }

  record Nested(Step body) implements Step {
    @Override
    public void run(Txn tx, Execution execution) throws Rejected {
      atomically(inner -> body.run(inner, execution));
    }

    @Override
    public Ending simulate(Model model) {
      return model.block(body);
    }
  }

  /** A plain {@code try}, which by itself undoes nothing. */
  record Catch(Step body) implements Step {
    @Override
    public void run(Txn tx, Execution execution) {
      try {
        body.run(tx, execution);
      } catch (Rejected e) {
        execution.see(Ending.EXCEPTION);
      }
    }

    @Override
    public Ending simulate(Model model) {
      Ending ending = body.simulate(model);
      if (ending != Ending.EXCEPTION) {
        return ending;
      }
      model.see(ending);
      return Ending.NORMAL;
    }
  }

  record OrElse(Step first, Step second) implements Step {
    @Override
    public void run(Txn tx, Execution execution) throws Rejected {
      execution.see(tx.orElse(branch(first, execution), branch(second, execution)));
    }

    @Override
    public Ending simulate(Model model) {
      return new FirstOf(List.of(first, second)).simulate(model);
    }
  }

  record OrElseRun(Step first, Step second) implements Step {
    @Override
    public void run(Txn tx, Execution execution) throws Rejected {
      tx.orElseRun(inner -> first.run(inner, execution), inner -> second.run(inner, execution));
    }

    @Override
    public Ending simulate(Model model) {
      Ending ending = model.block(first);
      return ending == Ending.RETRY ? model.block(second) : ending;
    }
  }

  /** An action may throw no checked exception, so this wraps the program's. */
  record BeforeCommit(Step action) implements Step {
    @Override
    public void run(Txn tx, Execution execution) {
      tx.beforeCommit(
          last -> {
            try {
              action.run(last, execution.outermost());
            } catch (Rejected e) {
              throw new UndeclaredThrowableException(e);
            }
          });
    }

    @Override
    public Ending simulate(Model model) {
      model.addLastAction(action);
      return Ending.NORMAL;
    }
  }

  record FirstOf(List<Step> choices) implements Step {
    @Override
    public void run(Txn tx, Execution execution) throws Rejected {
      execution.see(tx.firstOf(choices.stream().map(choice -> branch(choice, execution)).toList()));
    }

    @Override
    public Ending simulate(Model model) {
      for (Step choice : choices) {
        Ending ending = model.block(choice);
        if (ending == Ending.NORMAL) {
          model.see(choice);
        }
        if (ending != Ending.RETRY) {
          return ending;
        }
      }
      return Ending.RETRY;
    }
  }

  /** The step is its own key, so equal blocks in one program share a key. */
  record Reused(Step body) implements Step {
    @Override
    public void run(Txn tx, Execution execution) throws Rejected {
      AtomicBoolean ran = new AtomicBoolean();
      List<Object> seen =
          tx.reuse(
              this,
              inner -> {
                ran.set(true);
                Execution apart = execution.apart();
                body.run(inner, apart);
                return apart.seen();
              });
      seen.forEach(execution::see);
      if (!ran.get()) {
        execution.replays().incrementAndGet();
      }
    }

    @Override
    public Ending simulate(Model model) {
      return model.blockWithResult(body);
    }
  }

  record Retry() implements Step {
    @Override
    public void run(Txn tx, Execution execution) {
      tx.retry();
    }

    @Override
    public Ending simulate(Model model) {
      return Ending.RETRY;
    }
  }

  record Throw() implements Step {
    @Override
    public void run(Txn tx, Execution execution) throws Rejected {
      throw new Rejected();
    }

    @Override
    public Ending simulate(Model model) {
      return Ending.EXCEPTION;
    }
  }

  record Hooks(int id) implements Step {
    @Override
    public void run(Txn tx, Execution execution) {
      tx.afterCommit(() -> execution.trace().commitActions().add(id));
      tx.afterRollback(() -> execution.trace().rollbackActions().add(id));
    }

    @Override
    public Ending simulate(Model model) {
      model.addHook(id);
      return Ending.NORMAL;
    }
  }

  private static TxnFunction<Step, Rejected> branch(Step step, Execution execution) {
    return tx -> {
      step.run(tx, execution);
      return step;
    };
  }
}
