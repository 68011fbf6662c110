package dev.entente.store.tools;

import dev.entente.store.StoreException;
import dev.entente.store.sqlite.Folder;
import dev.entente.store.sqlite.StoreReader;
import dev.entente.store.storage.CatalogEntry;
import dev.entente.store.storage.Kind;
import dev.entente.store.storage.Rows;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Map;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** Reads one state of a store as named collections, in the order in which they were made. */
final class CollectionScan {
  /** Is told of every collection, even an empty one. It may throw {@link BadData}. */
  interface Visitor {
    void begin(String name, Kind kind);

    /** Rows come in the order of their keys' bytes. */
    void row(String key, String value);

    void end();
  }

  private final Visitor visitor;
  private final Rows catalog = new Rows();
  private @Nullable Queue<Map.Entry<String, CatalogEntry>> unvisited;
  private Map.@Nullable Entry<String, CatalogEntry> current;

  private CollectionScan(Visitor visitor) {
    this.visitor = visitor;
  }

  /** Returns the store's revision. Only if this returns did the visitor see the right data. */
  static long run(Folder folder, boolean thorough, Runnable eachRow, Visitor visitor) {
    CollectionScan scan = new CollectionScan(visitor);
    try {
      long revision =
          StoreReader.read(
                  folder,
                  thorough,
                  (collection, key, value) -> {
                    scan.accept(collection, key, value);
                    eachRow.run();
                  })
              .revision();
      while (scan.next()) {
        // Those that remain are empty.
      }
      return revision;
    } catch (BadData e) {
      String where = scan.current == null ? "" : "in " + Json.quote(scan.current.getKey()) + ", ";
      throw new StoreException(
          "The store in %s is damaged: %s%s. Restore it from a backup."
              .formatted(folder.path(), where, e.getMessage()),
          e);
    }
  }

  private void accept(int collection, byte[] key, byte[] value) {
    if (collection == CatalogEntry.COLLECTION) {
      catalog.accept(collection, key, value);
      return;
    }
    while (current == null || current.getValue().id() != collection) {
      if (!next()) {
        throw new BadData("collection " + collection + " has rows but no name");
      }
    }
    visitor.row(Json.text(key), Json.text(value));
  }

  /** Ends the current collection, and begins another if there is one. */
  private boolean next() {
    if (unvisited == null) {
      unvisited =
          new ArrayDeque<>(
              CatalogEntry.readAll(catalog).entrySet().stream()
                  .sorted(Map.Entry.comparingByValue(Comparator.comparingInt(CatalogEntry::id)))
                  .toList());
    }
    if (current != null) {
      visitor.end();
    }
    current = unvisited.poll();
    if (current == null) {
      return false;
    }
    String kind = current.getValue().kind();
    visitor.begin(
        current.getKey(),
        Kind.labelled(kind).orElseThrow(() -> new BadData("the kind " + kind + " is unknown")));
    return true;
  }
}
