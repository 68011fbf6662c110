package dev.entente.store.sqlite;

import dev.entente.store.StoreException;
import dev.entente.store.storage.Edit;
import dev.entente.store.storage.RowSink;
import dev.entente.store.storage.Storage;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Collection;
import java.util.List;
import org.sqlite.SQLiteOpenMode;

/** A store's rows in a SQLite database with a write-ahead log, which every batch syncs. */
public final class SqliteStorage implements Storage {
  private final Folder folder;
  private final FolderLock lock;
  private final Connection connection;
  private final RowWriter writer;
  private final Checkpoints checkpoints;
  private final Progress progress;
  private Head head;

  private SqliteStorage(Folder folder, FolderLock lock, Connection connection, Head head)
      throws IOException, SQLException {
    this.folder = folder;
    this.lock = lock;
    this.connection = connection;
    this.head = head;
    Format.set(connection, "journal_mode", "wal");
    Format.set(connection, "synchronous", "2"); // FULL
    Format.set(connection, "fullfsync", "1");
    Format.set(connection, "wal_autocheckpoint", "0"); // An automatic one would hide a failed sync.
    Format.set(connection, "busy_timeout", "0"); // A checkpoint must not wait for a backup.
    // A killed process can leave a commit that was never synced, and is about to be seen.
    Format.execute(connection, "PRAGMA wal_checkpoint(TRUNCATE)");
    folder.sync(); // SQLite syncs the name of a new log too, but ignores a failure.
    this.writer = new RowWriter(connection);
    this.checkpoints = new Checkpoints(connection, folder);
    this.progress = Progress.open(folder, head);
  }

  /** Opens a store for writing, having passed all its rows to the sink and found them sound. */
  public static SqliteStorage open(Path path, boolean mayCreate, RowSink sink) {
    Folder folder = new Folder(path);
    if (!mayCreate && !folder.hasStore()) {
      throw new StoreException("There is no store in " + path);
    }
    try {
      folder.create();
      FolderLock lock = FolderLock.acquire(folder);
      try {
        if (!folder.hasStore()) {
          StoreBuilder.buildLocked(folder, rows -> {});
        }
        requireWritable(folder);
        return connect(folder, lock, StoreReader.read(folder, /* thorough= */ false, sink));
      } catch (Throwable e) {
        lock.release();
        throw e;
      }
    } catch (IOException | SQLException e) {
      throw folder.failed("open", e);
    }
  }

  /** Comes before any reading, since SQLite gives the log's files the database's permissions. */
  private static void requireWritable(Folder folder) throws AccessDeniedException {
    for (Path file : List.of(folder.database(), folder.log(), folder.logIndex())) {
      if (Files.exists(file) && !Files.isWritable(file)) {
        throw new AccessDeniedException(file.toString(), null, "it is read-only");
      }
    }
  }

  private static SqliteStorage connect(Folder folder, FolderLock lock, Head head)
      throws IOException, SQLException {
    Connection connection = Format.connect(folder.database(), SQLiteOpenMode.READWRITE);
    try {
      return new SqliteStorage(folder, lock, connection, head);
    } catch (Throwable e) {
      connection.close();
      throw e;
    }
  }

  @Override
  public void write(Collection<Edit> edits) {
    try {
      head = writer.write(head, edits);
      progress.advance(head);
    } catch (IOException | SQLException e) {
      throw folder.failed("write", e);
    }
  }

  @Override
  public void tidy() {
    try {
      checkpoints.runIfDue(writer.changedBytes());
    } catch (SQLException e) {
      throw folder.failed("write", e);
    }
  }

  @Override
  public void backup(Path target) {
    copy(folder, new Folder(target));
  }

  /** Copies one state of a store, which may be open, and checks it on the way. */
  public static void copy(Folder source, Folder target) {
    StoreBuilder.build(target, sink -> StoreReader.read(source, /* thorough= */ false, sink));
  }

  @Override
  public long bytes() {
    return folder.bytes();
  }

  @Override
  public String location() {
    return folder.path().toString();
  }

  /** Every commit is safe already, so an error here loses nothing. */
  @Override
  @SuppressWarnings("try") // the resources are only there to be closed
  public void close() {
    try (Closeable unlock = lock::release;
        Closeable record = progress::close;
        connection) {
      progress.sync();
    } catch (IOException | SQLException e) {
      throw folder.failed("close", e);
    }
  }
}
