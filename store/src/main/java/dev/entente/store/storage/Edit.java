package dev.entente.store.storage;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A row to store, or to remove. Edits are equal if they are of the same row, whatever their values.
 * Keys and values are JSON in UTF-8, and must not be changed.
 */
public final class Edit {
  private final int collection;
  private final byte[] key;
  private final byte @Nullable [] value;

  /** Makes an edit, which removes the row if the value is null. */
  public Edit(int collection, byte[] key, byte @Nullable [] value) {
    this.collection = collection;
    this.key = key;
    this.value = value;
  }

  public int collection() {
    return collection;
  }

  public byte[] key() {
    return key;
  }

  public byte @Nullable [] value() {
    return value;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Edit edit
        && collection == edit.collection
        && Arrays.equals(key, edit.key);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(key) + collection;
  }
}
