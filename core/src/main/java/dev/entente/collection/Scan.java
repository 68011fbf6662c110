package dev.entente.collection;

import dev.entente.Txn;
import dev.entente.engine.kernel.Transaction;
import java.util.Spliterator;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** The source of a stream that reads in one attempt, an element at a time. It never splits. */
final class Scan<E> implements Spliterator<E> {
  private final Txn tx;
  private final Supplier<@Nullable E> next;
  private final int characteristics;
  private boolean ended;

  private Scan(Txn tx, Supplier<@Nullable E> next, int characteristics) {
    this.tx = tx;
    this.next = next;
    this.characteristics = characteristics;
  }

  /** Returns a stream of what the supplier returns before its first null. */
  static <E> Stream<E> of(Txn tx, boolean ordered, Supplier<@Nullable E> next) {
    Transaction.of(tx);
    return StreamSupport.stream(
        new Scan<>(tx, next, NONNULL | (ordered ? ORDERED : 0)), /* parallel= */ false);
  }

  @Override
  public boolean tryAdvance(Consumer<? super E> action) {
    // A signal that the body has swallowed may have left the supplier halfway through a step.
    Transaction.of(tx).requireRunning();
    E element = ended ? null : next.get();
    if (element == null) {
      ended = true;
      return false;
    }
    action.accept(element);
    return true;
  }

  @Override
  public @Nullable Spliterator<E> trySplit() {
    return null;
  }

  @Override
  public long estimateSize() {
    return Long.MAX_VALUE;
  }

  @Override
  public int characteristics() {
    return characteristics;
  }
}
