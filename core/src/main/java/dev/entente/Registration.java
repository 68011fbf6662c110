package dev.entente;

/** A listener or an invariant that is in force until it is closed. */
public interface Registration extends AutoCloseable {
  /**
   * Ends it for good, even inside a transaction that is then undone. Closing it again does nothing.
   */
  @Override
  void close();
}
