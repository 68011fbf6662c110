package dev.entente.examples;

import java.io.Console;
import java.io.PrintWriter;
import java.io.Writer;

/** A one-line bar that any thread may advance, and that erases itself when closed. */
final class ProgressBar implements AutoCloseable {
  private static final int WIDTH = 30;
  private static final int MAX_REDRAWS = 200;

  private final PrintWriter out;
  private final int total;
  private int done;
  private String shown = "";
  private boolean closed;

  ProgressBar(PrintWriter out, int total) {
    this.out = out;
    this.total = total;
  }

  /** A bar that draws nothing unless the program runs on a terminal. */
  @SuppressWarnings("SystemConsoleNull") // Null is how Java 17 says that there is no terminal.
  static ProgressBar onTerminal(int total) {
    Console console = System.console();
    if (console != null && isTerminal(console)) {
      return new ProgressBar(console.writer(), total);
    }
    return new ProgressBar(new PrintWriter(Writer.nullWriter()), total);
  }

  synchronized void advance() {
    done++;
    if (!closed && done % (1 + total / MAX_REDRAWS) == 0) {
      int filled = WIDTH * done / total;
      shown =
          "routing [" + "#".repeat(filled) + ".".repeat(WIDTH - filled) + "] " + done + "/" + total;
      out.print("\r" + shown);
      out.flush();
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    out.print("\r" + " ".repeat(shown.length()) + "\r");
    out.flush();
  }

  /** Java 22 added this question, as its console can exist even when output is redirected. */
  private static boolean isTerminal(Console console) {
    try {
      return (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException beforeJava22) {
      return true;
    }
  }
}
