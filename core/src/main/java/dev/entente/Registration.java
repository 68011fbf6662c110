package dev.entente;

/** A listener or an invariant that is in force until it is closed. */
public interface Registration extends AutoCloseable {
  /** Ends it, at once and for good, even inside a transaction. Closing it again does nothing. */
  @Override
  void close();
}
