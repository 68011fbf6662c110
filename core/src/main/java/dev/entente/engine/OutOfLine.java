package dev.entente.engine;

import org.jspecify.annotations.Nullable;

/**
 * Calls from short paths to long ones, which the compiler should leave as calls.
 *
 * <p>HotSpot inlines whatever has run a hundred times, and then refuses to inline the swollen short
 * path into the user's body. Outside the JDK there is no annotation against that, but it does not
 * inline the methods of a {@link Throwable}. So this class is one, and is never instantiated. The
 * rule does not apply to calls made directly by the method being compiled, hence some one-line
 * callers. Only speed depends on any of this.
 */
@SuppressWarnings("serial")
final class OutOfLine extends Throwable {
  private OutOfLine() {}

  static Transaction findTransaction() {
    return Descriptors.find();
  }

  static void adopt(Transaction transaction, Settings settings) {
    transaction.adopt(settings);
  }

  static void countCommit(Counters counters) {
    counters.add(Event.COMMIT);
  }

  static Value read(Transaction transaction, Cell cell, int slot) {
    return transaction.read(cell, slot);
  }

  static void spill(Transaction transaction) {
    transaction.spill();
  }

  static void addToFullLog(ReadLog reads, Cell cell) {
    reads.addToFullLog(cell);
  }

  static Write growAndOpen(WriteLog writes, Cell cell, int slot) {
    writes.grow();
    return writes.open(cell, slot);
  }

  /** A body is compiled better, and recompiled more cheaply, apart from the engine. */
  static <B, R extends @Nullable Object, X extends Exception> R invoke(
      Invoker<B, R, X> invoker, B body, Handle handle) throws X {
    return invoker.invoke(body, handle);
  }

  static boolean commitLogs(Transaction transaction, @Nullable Object result) {
    return Attempt.commitLogs(transaction, result);
  }

  static Object rollBack(Transaction transaction, Object body) {
    return Attempt.rollBack(transaction, body);
  }

  static void reclaim(Transaction transaction) {
    Reclamation.runAll(transaction);
  }

  static boolean grow(UndoLog undo) {
    return undo.grow();
  }
}
