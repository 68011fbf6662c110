package dev.entente.benchmarks.lists;

import static dev.entente.Stm.atomicallyGet;

import dev.entente.TVar;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** A pointer with compare-and-set. Nodes are compared by identity. */
@SuppressWarnings("ReferenceEquality")
interface Pointer {
  @Nullable Node<Pointer> get();

  boolean compareAndSet(@Nullable Node<Pointer> expected, Node<Pointer> replacement);

  /** The processor's own compare-and-set, in the place of Haskell's {@code IORef}. */
  record Atomic(AtomicReference<@Nullable Node<Pointer>> cell) implements Pointer {
    Atomic() {
      this(new AtomicReference<>());
    }

    @Override
    public @Nullable Node<Pointer> get() {
      return cell.get();
    }

    @Override
    public boolean compareAndSet(@Nullable Node<Pointer> expected, Node<Pointer> replacement) {
      return cell.compareAndSet(expected, replacement);
    }
  }

  /** Every access is a transaction. */
  class Transactional implements Pointer {
    @SuppressWarnings("NullAway") // It does not see that the type argument is nullable.
    final TVar<@Nullable Node<Pointer>> cell = TVar.of(null);

    @Override
    public @Nullable Node<Pointer> get() {
      return atomicallyGet(cell::get);
    }

    @Override
    public final boolean compareAndSet(
        @Nullable Node<Pointer> expected, Node<Pointer> replacement) {
      return atomicallyGet(
          tx -> {
            boolean unchanged = cell.get(tx) == expected;
            if (unchanged) {
              cell.set(tx, replacement);
            }
            return unchanged;
          });
    }
  }

  /** Reads with {@code peek}, which is the paper's {@code readTVarIO}. */
  final class Peeking extends Transactional {
    @Override
    public @Nullable Node<Pointer> get() {
      return cell.peek();
    }
  }
}
