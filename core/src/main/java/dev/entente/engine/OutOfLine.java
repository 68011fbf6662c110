package dev.entente.engine;

import org.jspecify.annotations.Nullable;

/**
 * Calls from short paths to long ones, which the compiler should leave as calls.
 *
 * <p>HotSpot inlines whatever has run a hundred times, and then refuses to inline the swollen short
 * path into the user's body. Outside the JDK there is no annotation against that, but it does not
 * inline the methods of a {@link Throwable}. So this class is one, and is never instantiated. The
 * rule does not apply to calls made directly by the method being compiled, hence the one-line
 * callers named {@code divert}. Only speed depends on any of this.
 */
@SuppressWarnings("serial")
final class OutOfLine extends Throwable {
  private OutOfLine() {}

  static <B, R extends @Nullable Object, X extends Exception> @Nullable Object prepareAndRun(
      Settings settings, B body, Invoker<B, R, X> invoker) throws X {
    return Runner.prepareAndRun(settings, body, invoker);
  }

  static <B, R extends @Nullable Object, X extends Exception> @Nullable Object attemptAgain(
      Call call, B body, Invoker<B, R, X> invoker) throws X {
    return Runner.attemptAgain(call, body, invoker);
  }

  static <B, R extends @Nullable Object, X extends Exception> R runLarge(
      Transaction transaction, @Nullable Call call, B body, Invoker<B, R, X> invoker) throws X {
    return Attempt.runLarge(transaction, call, body, invoker);
  }

  /** A large body is compiled better, and recompiled more cheaply, apart from the engine. */
  static <B, R extends @Nullable Object, X extends Exception> R invoke(
      Transaction transaction, B body, Invoker<B, R, X> invoker) throws X {
    return Attempt.invoke(transaction, body, invoker);
  }

  static boolean noteRead(RegisterPair pair, Cell cell, long word) {
    return pair.noteRead(cell, word);
  }

  static Value read(Transaction transaction, Cell cell, int slot) {
    return Reads.otherwise(transaction, cell, slot);
  }

  static void change(
      Transaction transaction, Cell cell, int slot, int kind, long bits, @Nullable Object ref) {
    Writes.change(transaction, cell, slot, kind, bits, ref);
  }

  static void addToFullLog(ReadLog reads, Cell cell) {
    reads.addToFullLog(cell);
  }

  static Write open(WriteLog writes, Cell cell) {
    return writes.open(cell, Slots.WHOLE);
  }

  static boolean grow(UndoLog undo) {
    return undo.grow();
  }

  static @Nullable Object conclude(Transaction transaction, Object body, @Nullable Object result) {
    return Attempt.conclude(transaction, body, result);
  }

  static <X extends Exception> Object recover(
      Transaction transaction, Object body, Throwable thrown) throws X {
    return Attempt.<X>recover(transaction, body, thrown);
  }

  static boolean commitLogs(Transaction transaction, @Nullable Object result) {
    return Attempt.commitLogs(transaction, result);
  }

  static void rollBack(Transaction transaction, Object body) {
    AttemptEnd.rollBack(transaction, body);
  }

  static void countCommit(Counters counters) {
    counters.add(Event.COMMIT);
  }

  static void catchUp(View view, long word, int tries) {
    view.catchUp(word, tries);
  }

  static Entry add(Directory directory, Object key, int hash) {
    return directory.add(key, hash);
  }

  static void unlink(Directory directory, Entry entry) {
    directory.unlink(entry);
  }

  static void reclaim(Transaction transaction) {
    Reclamation.runAll(transaction);
  }
}
