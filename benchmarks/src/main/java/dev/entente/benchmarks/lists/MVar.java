package dev.entente.benchmarks.lists;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyGet;

import dev.entente.sync.TMVar;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/** A pointer that is also a lock. A new one is the last of a list, and is not taken. */
interface MVar {
  /** Waits until no other thread has taken this, and returns its content. */
  @Nullable Node<MVar> take();

  /** Gives back what this thread took, with a new content or the same. */
  void put(@Nullable Node<MVar> node);

  /** A field under a semaphore, in the place of Haskell's own {@code MVar}. */
  final class Locking implements MVar {
    private final Semaphore full = new Semaphore(1);
    private @Nullable Node<MVar> content;

    @Override
    public @Nullable Node<MVar> take() {
      full.acquireUninterruptibly();
      return content;
    }

    @Override
    public void put(@Nullable Node<MVar> node) {
      content = node;
      full.release();
    }
  }

  /** Each take and each put is a transaction. */
  final class Transactional implements MVar {
    private final TMVar<Optional<Node<MVar>>> slot = TMVar.of(Optional.empty());

    @Override
    public @Nullable Node<MVar> take() {
      return atomicallyGet(tx -> slot.take(tx)).orElse(null);
    }

    @Override
    public void put(@Nullable Node<MVar> node) {
      atomically(tx -> slot.put(tx, Optional.ofNullable(node)));
    }
  }
}
