package dev.entente.engine;

/**
 * Calls from short paths to long ones, which the compiler should leave as calls.
 *
 * <p>HotSpot inlines whatever has run a hundred times, and then refuses to inline the swollen short
 * path into the user's body. Outside the JDK there is no annotation against that, but it does not
 * inline the methods of a {@link Throwable}. So this class is one, and is never instantiated. Only
 * speed depends on it.
 */
@SuppressWarnings("serial")
final class OutOfLine extends Throwable {
  private OutOfLine() {}

  static Transaction findTransaction() {
    return Descriptors.find();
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

  static void grow(WriteLog writes) {
    writes.grow();
  }

  static boolean commitLogs(Transaction transaction) {
    return Runner.commitLogs(transaction);
  }

  static void prepareRerun(Transaction transaction) {
    Runner.prepareRerun(transaction);
  }
}
