package dev.entente.support;

import static dev.entente.Stm.atomically;
import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.Txn;
import dev.entente.TxnAction;
import dev.entente.engine.run.Probe;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * Runs seeded random transactions on a structure and on a model of it, and compares every result.
 * Some transactions, nested blocks and alternatives are rolled back.
 *
 * @param <M> the type of the mutable model
 */
public final class Lockstep<M> {
  private static final int TRANSACTIONS = 1500;
  private static final int ARGUMENTS = 12;

  private record Operation<M>(
      String name, BiFunction<Txn, Integer, ?> actual, BiFunction<M, Integer, ?> expected) {}

  private final List<Operation<M>> operations = new ArrayList<>();
  private final UnaryOperator<M> copier;
  private M model;

  public Lockstep(M model, UnaryOperator<M> copier) {
    this.model = model;
    this.copier = copier;
  }

  /** Adds an operation that is given a small random number. */
  public Lockstep<M> with(
      String name, BiFunction<Txn, Integer, ?> actual, BiFunction<M, Integer, ?> expected) {
    operations.add(new Operation<>(name, actual, expected));
    return this;
  }

  /** Adds an operation that has no argument. */
  public Lockstep<M> plain(String name, Function<Txn, ?> actual, Function<M, ?> expected) {
    return with(name, (tx, unused) -> actual.apply(tx), (state, unused) -> expected.apply(state));
  }

  /** Runs an action, and returns whether it went through instead of waiting. */
  public static boolean proceeds(Txn tx, Runnable action) {
    return tx.orElse(
        first -> {
          action.run();
          return true;
        },
        second -> false);
  }

  /** Runs the transactions. A body that a conflict reruns draws the same operations again. */
  public void run(long seed) {
    new Random(seed).longs(TRANSACTIONS).forEach(this::transaction);
  }

  private void transaction(long seed) {
    M before = model;
    TxnAction<Rejected> body =
        tx -> {
          model = copier.apply(before);
          block(tx, new Random(seed));
        };
    Probe.favour(body); // The hybrid mode would otherwise try few of these directly.
    try {
      atomically(body);
    } catch (Rejected expected) {
      model = before;
    }
  }

  private void block(Txn tx, Random random) throws Rejected {
    for (int steps = 1 + random.nextInt(4); steps > 0; steps--) {
      if (random.nextInt(8) == 0) {
        nested(tx, random);
      } else {
        Operation<M> operation = operations.get(random.nextInt(operations.size()));
        int argument = random.nextInt(ARGUMENTS);
        Object actual = operation.actual().apply(tx, argument);
        Object expected = operation.expected().apply(model, argument);
        assertThat(actual).as("%s(%d)", operation.name(), argument).isEqualTo(expected);
      }
    }
    if (random.nextInt(5) == 0) {
      throw new Rejected();
    }
  }

  private void nested(Txn tx, Random random) {
    M before = copier.apply(model);
    try {
      model =
          tx.orElse(
              first -> {
                block(first, random);
                first.check(random.nextBoolean());
                return model;
              },
              second -> before);
    } catch (Rejected expected) {
      model = before;
    }
  }
}
