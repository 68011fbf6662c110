package dev.entente.store.tools;

/** Says what is wrong with a line or a row. Whoever catches it knows which one that is. */
final class BadData extends RuntimeException {
  private static final long serialVersionUID = 1L;

  BadData(String cause) {
    super(cause);
  }
}
