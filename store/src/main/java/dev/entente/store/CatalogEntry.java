package dev.entente.store;

import dev.entente.store.storage.Edit;
import dev.entente.store.storage.Kind;
import dev.entente.store.storage.Rows;
import java.util.HashMap;
import java.util.Map;

/**
 * What a store knows of one collection. These are the rows of collection 0, whose keys are the
 * names.
 *
 * @param id the collection's number in its rows, from 1 up
 * @param kind the {@linkplain Kind#label label} of its kind
 */
record CatalogEntry(int id, String kind) {
  static final int COLLECTION = 0;

  private static final String LABEL = "(the names)";
  private static final Codec<String> NAMES = Codec.json(String.class);
  private static final Codec<CatalogEntry> ENTRIES = Codec.json(CatalogEntry.class);

  static Map<String, CatalogEntry> readAll(Rows rows) {
    Map<String, CatalogEntry> catalog = new HashMap<>();
    rows.forEach(
        COLLECTION,
        (bytes, key, keyLength, value, valueLength) ->
            catalog.put(
                NAMES.decode(LABEL, bytes, key, keyLength),
                ENTRIES.decode(LABEL, bytes, value, valueLength)));
    return catalog;
  }

  Edit toEdit(String name) {
    return new Edit(COLLECTION, NAMES.encodeKey(LABEL, name), ENTRIES.encode(LABEL, this));
  }
}
