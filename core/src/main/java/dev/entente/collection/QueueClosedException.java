package dev.entente.collection;

/**
 * Thrown instead of adding an item to a closed {@link TQueue} or {@link TBroadcast}, and instead of
 * waiting for an item when a closed one has none left. The call that throws it has changed nothing.
 */
public final class QueueClosedException extends IllegalStateException {
  private static final long serialVersionUID = 1;

  private QueueClosedException(String message) {
    super(message);
  }

  static QueueClosedException forPut(Object queue) {
    return new QueueClosedException(queue + " is closed, so it accepts no more items");
  }

  static QueueClosedException forTake(Object queue) {
    return new QueueClosedException(queue + " is closed, and has no items left");
  }
}
