package dev.entente.store.tools;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.entente.store.sqlite.Folder;
import dev.entente.store.storage.Kind;
import java.io.BufferedWriter;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;

/** Writes one state of a store as JSON Lines, which docs/store-tools.md describes. */
public final class Export {
  static final String FORMAT = "\"entente-store-export\"";
  static final String VERSION = "1";
  static final String FIRST_LINE = "{\"format\":" + FORMAT + ",\"version\":" + VERSION + "}";
  static final String LAST_LINE = "{\"end\":true}";

  private Export() {}

  /** Writes a new file, which gets its name only once it is whole. */
  public static void toFile(Folder folder, Path file, Runnable eachRow) throws IOException {
    if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      throw new FileSystemException(file.toString(), null, "It exists already");
    }
    Path draft = Files.createTempFile(file.toAbsolutePath().getParent(), "export", ".partial");
    draft.toFile().deleteOnExit(); // for Ctrl-C
    try {
      try (FileOutputStream out = new FileOutputStream(draft.toFile())) {
        toStream(folder, out, eachRow);
        out.getFD().sync();
      }
      Files.move(draft, file);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** Writes the last line only once the whole store has passed its checks. */
  public static void toStream(Folder folder, OutputStream bytes, Runnable eachRow)
      throws IOException {
    Writer out = new BufferedWriter(new OutputStreamWriter(bytes, UTF_8), 1 << 16);
    out.write(FIRST_LINE + "\n");
    try (QueueSorter sorter = new QueueSorter()) {
      CollectionScan.run(folder, /* thorough= */ false, eachRow, new Lines(out, sorter));
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    out.write(LAST_LINE + "\n");
    out.flush();
  }

  private static final class Lines implements CollectionScan.Visitor {
    private final Writer out;
    private final QueueSorter sorter;
    private String name = "";
    private Kind kind = Kind.MAP;
    private boolean closed;

    Lines(Writer out, QueueSorter sorter) {
      this.out = out;
      this.sorter = sorter;
    }

    @Override
    public void begin(String name, Kind kind) {
      this.name = Json.quote(name);
      this.kind = kind;
      closed = false;
      if (!RowRules.isSingle(kind) && kind != Kind.QUEUE) {
        write(out, kindField());
      }
    }

    @Override
    public void row(String key, String value) {
      switch (kind) {
        case VARIABLE, COUNTER -> write(out, kindField() + ",\"value\":" + value);
        case MAP, SORTED_MAP -> write(out, "\"key\":" + key + ",\"value\":" + value);
        case SET -> write(out, "\"key\":" + key);
        case QUEUE -> item(key, value);
      }
    }

    private void item(String number, String value) {
      if (number.equals(RowRules.CLOSED_KEY)) {
        closed = true;
        return;
      }
      try {
        write(sorter.writerFor(number), "\"value\":" + value);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    @Override
    public void end() {
      if (kind == Kind.QUEUE) {
        write(out, kindField() + ",\"closed\":" + closed);
        try {
          sorter.drainTo(out);
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
    }

    private String kindField() {
      return "\"kind\":" + Json.quote(kind.label());
    }

    private void write(Writer to, String fields) {
      String line = "{\"collection\":" + name + "," + fields + "}\n";
      try {
        int written = 0;
        for (int i = 0; i < line.length(); i++) {
          if (editorsMayChange(line.charAt(i))) {
            to.write(line, written, i - written);
            to.write(Json.escape(line.charAt(i)));
            written = i + 1;
          }
        }
        to.write(line, written, line.length() - written);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    /** Controls, Unicode's line breaks and the byte-order mark, which only a string can have. */
    private static boolean editorsMayChange(char c) {
      return c >= 0x7F && (c <= 0x9F || c == 0x2028 || c == 0x2029 || c == 0xFEFF);
    }
  }
}
