package dev.entente.store.tools;

import dev.entente.store.sqlite.Folder;
import dev.entente.store.storage.Kind;
import java.util.ArrayList;
import java.util.List;

/**
 * What one state of a store holds.
 *
 * @param revision the number of batches that were ever written to it
 * @param collections in the order in which they were made
 */
public record Inventory(long revision, List<Item> collections) {
  /**
   * One collection.
   *
   * @param entries the number of keys or items, which is 1 for a variable or a counter
   * @param closed whether it is a closed queue
   */
  public record Item(String name, Kind kind, long entries, boolean closed) {
    /** Returns the name as a JSON string, which is safe to print. */
    public String quotedName() {
      return Json.quote(name);
    }
  }

  /** Reads a store, with the checks that opening it makes. */
  public static Inventory of(Folder folder, Runnable eachRow) {
    return take(folder, /* thorough= */ false, eachRow);
  }

  /** Also checks the structure of the file, and that each row is JSON that suits its kind. */
  public static Inventory verified(Folder folder, Runnable eachRow) {
    return take(folder, /* thorough= */ true, eachRow);
  }

  public long entries() {
    return collections.stream().mapToLong(Item::entries).sum();
  }

  private static Inventory take(Folder folder, boolean thorough, Runnable eachRow) {
    List<Item> items = new ArrayList<>();
    CollectionScan.Visitor counter =
        new CollectionScan.Visitor() {
          private String name = "";
          private Kind kind = Kind.MAP;
          private long entries;
          private boolean closed;

          @Override
          public void begin(String name, Kind kind) {
            this.name = name;
            this.kind = kind;
            entries = 0;
            closed = false;
          }

          @Override
          public void row(String key, String value) {
            if (thorough) {
              RowRules.check(kind, Json.compact(key), Json.compact(value));
            }
            if (RowRules.marksClosed(kind, key)) {
              closed = true;
            } else {
              entries++;
            }
          }

          @Override
          public void end() {
            if (RowRules.isSingle(kind) && entries == 0) {
              throw new BadData("the value is missing");
            }
            items.add(new Item(name, kind, entries, closed));
          }
        };
    long revision = CollectionScan.run(folder, thorough, eachRow, counter);
    return new Inventory(revision, List.copyOf(items));
  }
}
