package dev.entente.store.storage;

import java.nio.file.Path;
import java.util.Collection;

/**
 * Where a store's rows are kept. One thread at a time calls {@link #write}, {@link #tidy} and
 * {@link #close}.
 */
public interface Storage {
  /**
   * Applies the edits, all or none, and returns once no crash can undo them. No key comes twice.
   */
  void write(Collection<Edit> edits);

  /** Does the upkeep that is due after a write, if any. */
  void tidy();

  /** Copies one state that includes every write so far. Any thread may call it, beside a write. */
  void backup(Path folder);

  /** Returns the space that it takes. Any thread may call it. */
  long bytes();

  /** Returns where it is, for messages. */
  String location();

  void close();
}
