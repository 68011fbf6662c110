package dev.entente.examples;

import java.io.Console;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.function.LongFunction;

/** One line of progress that any thread may advance, and that erases itself when closed. */
final class ProgressBar implements AutoCloseable {
  private static final int WIDTH = 30;
  private static final int MAX_REDRAWS = 200;
  private static final int ROWS_PER_REDRAW = 10_000;

  private final PrintWriter out;
  private final int step;
  private final LongFunction<String> text;
  private long done;
  private String shown = "";
  private boolean closed;

  /** A bar for a known number of routes. */
  ProgressBar(PrintWriter out, int total) {
    this(out, 1 + total / MAX_REDRAWS, done -> bar(done, total));
  }

  /** A count of rows, whose total is not known until the end. */
  ProgressBar(PrintWriter out, String activity) {
    this(out, ROWS_PER_REDRAW, done -> activity + ": " + done + " rows");
  }

  private ProgressBar(PrintWriter out, int step, LongFunction<String> text) {
    this.out = out;
    this.step = step;
    this.text = text;
  }

  /** A bar that draws nothing unless the program runs on a terminal. */
  static ProgressBar onTerminal(int total) {
    return new ProgressBar(terminal(), total);
  }

  /** A count that draws nothing unless the program runs on a terminal. */
  static ProgressBar countingRows(String activity) {
    return new ProgressBar(terminal(), activity);
  }

  @SuppressWarnings("SystemConsoleNull") // Null is how Java 17 says that there is no terminal.
  private static PrintWriter terminal() {
    Console console = System.console();
    return console != null && isTerminal(console)
        ? console.writer()
        : new PrintWriter(Writer.nullWriter());
  }

  private static String bar(long done, int total) {
    int filled = (int) (WIDTH * done / total);
    return "routing ["
        + "#".repeat(filled)
        + ".".repeat(WIDTH - filled)
        + "] "
        + done
        + "/"
        + total;
  }

  synchronized void advance() {
    done++;
    if (!closed && done % step == 0) {
      shown = text.apply(done);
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
