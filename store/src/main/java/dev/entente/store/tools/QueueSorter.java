package dev.entente.store.tools;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Puts a queue's lines in order without holding them in memory. They arrive in the order of their
 * numbers' text, as in 1, 10, 11, 2. Numbers of one length are thus in order already, so each
 * length gets a temporary file, and the files are joined.
 */
final class QueueSorter implements Closeable {
  private record Run(FileChannel file, Writer writer) {}

  private final SortedMap<Integer, Run> byLength = new TreeMap<>();

  /** Returns where to write the line of the item with this number. */
  Writer writerFor(String number) throws IOException {
    Run run = byLength.get(number.length());
    if (run == null) {
      FileChannel file =
          FileChannel.open(Files.createTempFile("entente", null), READ, WRITE, DELETE_ON_CLOSE);
      run = new Run(file, new BufferedWriter(Channels.newWriter(file, UTF_8)));
      byLength.put(number.length(), run);
    }
    return run.writer;
  }

  /** Writes the lines, and is then ready for another queue. */
  void drainTo(Writer out) throws IOException {
    for (Run run : byLength.values()) {
      run.writer.flush();
      Channels.newReader(run.file.position(0), UTF_8).transferTo(out);
      run.file.truncate(0);
    }
  }

  @Override
  public void close() throws IOException {
    for (Run run : byLength.values()) {
      run.file.close();
    }
  }
}
