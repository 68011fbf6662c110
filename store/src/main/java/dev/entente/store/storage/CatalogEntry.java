package dev.entente.store.storage;

import dev.entente.store.StoreException;
import dev.entente.store.json.Binding;
import dev.entente.store.json.Refusal;
import java.util.HashMap;
import java.util.Map;

/**
 * What a store knows of one collection. These are the rows of collection 0, whose keys are the
 * names.
 *
 * @param id the collection's number in its rows, from 1 up
 * @param kind the {@linkplain Kind#label label} of its kind
 */
public record CatalogEntry(int id, String kind) {
  public static final int COLLECTION = 0;

  private static final Binding NAMES = Binding.json(String.class);
  private static final Binding ENTRIES = Binding.json(CatalogEntry.class);

  public static Map<String, CatalogEntry> readAll(Rows rows) {
    Map<String, CatalogEntry> catalog = new HashMap<>();
    try {
      rows.forEach(
          COLLECTION,
          (bytes, key, keyLength, value, valueLength) ->
              catalog.put(
                  (String) NAMES.read(bytes, key, keyLength),
                  (CatalogEntry) ENTRIES.read(bytes, value, valueLength)));
    } catch (Refusal e) {
      throw new StoreException("Cannot read the names of the collections: " + e.getMessage(), e);
    }
    return catalog;
  }

  public Edit toEdit(String name) {
    try {
      return new Edit(COLLECTION, NAMES.writeKey(name), ENTRIES.writeValue(this));
    } catch (Refusal e) {
      throw new StoreException("Cannot store the name of a collection: " + e.getMessage(), e);
    }
  }
}
