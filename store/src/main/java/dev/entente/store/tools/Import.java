package dev.entente.store.tools;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.entente.store.StoreException;
import dev.entente.store.sqlite.Folder;
import dev.entente.store.sqlite.StoreBuilder;
import dev.entente.store.storage.CatalogEntry;
import dev.entente.store.storage.Edit;
import dev.entente.store.storage.Kind;
import dev.entente.store.storage.RowSink;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes a new store from what {@link Export} wrote, and people may have edited. */
public final class Import {
  /** A collection, and the line that gave its kind. */
  private static final class Declared {
    final int id;
    final Kind kind;
    final long line;
    long items;

    Declared(int id, Kind kind, long line) {
      this.id = id;
      this.kind = kind;
      this.line = line;
    }
  }

  private final SavedText text;
  private final SeenKeys seen;
  private final RowSink sink;
  private final Map<String, Declared> collections = new HashMap<>();

  private Import(SavedText text, SeenKeys seen, RowSink sink) {
    this.text = text;
    this.seen = seen;
    this.sink = sink;
  }

  /**
   * Makes the whole store or none of it.
   *
   * @param source what messages call the input
   * @throws StoreException if the folder has a store, or with the line and the cause of a refusal
   */
  public static void fromStream(InputStream bytes, String source, Folder folder, Runnable eachRow)
      throws IOException {
    Backup.requireNoStore(folder);
    SavedText text = new SavedText(bytes);
    try {
      readFirstLine(text);
      StoreBuilder.build(
          folder,
          sink -> {
            try (SeenKeys seen = new SeenKeys()) {
              new Import(text, seen, sink).readRest(eachRow);
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          });
    } catch (BadData e) {
      throw new StoreException(source + ":" + text.number() + ": " + e.getMessage(), e);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private static void readFirstLine(SavedText text) throws IOException {
    String expected = "an export starts with " + Export.FIRST_LINE;
    Line line;
    try {
      String first = text.next();
      if (first == null) {
        throw new BadData("the file is empty");
      }
      line = new Line(first);
    } catch (BadData e) {
      throw new BadData(e.getMessage() + "; " + expected);
    }
    if (!line.has("format") || !line.json("format").equals(Export.FORMAT)) {
      throw new BadData(expected);
    }
    if (!line.json("version").equals(Export.VERSION)) {
      throw new BadData(
          "the export has version %s, but this release of Entente reads only version %s"
              .formatted(Json.brief(line.json("version")), Export.VERSION));
    }
    line.allowOnly("format", "version");
  }

  /** Lines may follow the end line, since that is where people add them. */
  private void readRest(Runnable eachRow) throws IOException {
    boolean ended = false;
    for (String next = text.next(); next != null; next = text.next()) {
      Line line = new Line(next);
      if (line.has("format")) {
        throw new BadData("a second export starts here; a file has one line with \"format\"");
      } else if (line.flag("end")) {
        line.allowOnly("end");
        ended = true;
      } else if (line.has("kind")) {
        declare(line);
      } else {
        add(line);
      }
      eachRow.run();
    }
    if (!ended) {
      throw new BadData(
          "the file stops here with no line %s, so it may have been cut short; if it is whole, add that line"
              .formatted(Export.LAST_LINE));
    }
  }

  private void declare(Line line) {
    String name = line.string("collection");
    Kind kind = Kind.labelled(line.string("kind")).orElseThrow(() -> unknownKind(line));
    Declared collection = new Declared(collections.size() + 1, kind, text.number());
    Declared earlier = collections.putIfAbsent(name, collection);
    if (earlier != null) {
      throw new BadData(nameIn(line) + " was declared on line " + earlier.line + " already");
    }
    Edit entry;
    try {
      entry = new CatalogEntry(collection.id, kind.label()).toEdit(name);
    } catch (StoreException e) {
      throw new BadData(String.valueOf(e.getMessage()));
    }
    sink.accept(entry.collection(), entry.key(), requireNonNull(entry.value()));
    switch (kind) {
      case VARIABLE, COUNTER -> {
        line.allowOnly("collection", "kind", "value");
        store(collection, RowRules.ONLY_KEY, line.json("value"));
      }
      case MAP, SORTED_MAP, SET -> line.allowOnly("collection", "kind");
      case QUEUE -> {
        line.allowOnly("collection", "kind", "closed");
        if (line.flag("closed")) {
          store(collection, RowRules.CLOSED_KEY, RowRules.PRESENT);
        }
      }
    }
  }

  private void add(Line line) {
    Declared collection = collections.get(line.string("collection"));
    if (collection == null) {
      throw new BadData("no earlier line gives the \"kind\" of " + nameIn(line));
    }
    switch (collection.kind) {
      case VARIABLE, COUNTER ->
          throw new BadData(nameIn(line) + " has its one value on line " + collection.line);
      case MAP, SORTED_MAP -> {
        line.allowOnly("collection", "key", "value");
        store(collection, newKey(collection, line), line.json("value"));
      }
      case SET -> {
        line.allowOnly("collection", "key");
        store(collection, newKey(collection, line), RowRules.PRESENT);
      }
      case QUEUE -> {
        line.allowOnly("collection", "value");
        store(collection, Long.toString(collection.items++), line.json("value"));
      }
    }
  }

  private String newKey(Declared collection, Line line) {
    String key = line.json("key");
    String identity = Json.identity(key, collection.kind == Kind.SORTED_MAP);
    long first = seen.firstLine(collection.id, identity, text.number());
    if (first != text.number()) {
      throw new BadData(
          "%s has the key %s on line %s already".formatted(nameIn(line), Json.brief(key), first));
    }
    return key;
  }

  private void store(Declared collection, String key, String value) {
    RowRules.check(collection.kind, key, value);
    sink.accept(collection.id, key.getBytes(UTF_8), value.getBytes(UTF_8));
  }

  private static String nameIn(Line line) {
    return Json.brief(line.json("collection"));
  }

  private static BadData unknownKind(Line line) {
    return new BadData(
        "the kind %s is not one of %s"
            .formatted(
                Json.brief(line.json("kind")),
                Stream.of(Kind.values()).map(Kind::label).collect(Collectors.joining(", "))));
  }
}
