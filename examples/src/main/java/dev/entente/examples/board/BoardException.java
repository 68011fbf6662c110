package dev.entente.examples.board;

/** A fault in a board file. The message is one line: {@code file:line: cause}. */
public final class BoardException extends Exception {
  private static final long serialVersionUID = 1;

  BoardException(String file, long line, String cause) {
    super(file + ":" + line + ": " + cause);
  }
}
