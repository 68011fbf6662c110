package dev.entente.store.sqlite;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * A record, outside the database, of how far it has come. SQLite cuts a damaged log short without a
 * word, and this is what shows that it has.
 *
 * <p>It is written after the sync of a batch, and so is never ahead of the disk. It is not synced
 * itself until the store closes: a record that is behind only checks less.
 */
final class Progress {
  private static final int LENGTH = 2 * Long.BYTES + Integer.BYTES;

  /** A reader beside a running store can meet a write. */
  private static final int READS = 3;

  private final RandomAccessFile file;

  /** What the file says. */
  record Reached(long identity, long revision) {}

  private Progress(RandomAccessFile file) {
    this.file = file;
  }

  static Progress open(Folder folder, Head head) throws IOException {
    if (!Files.exists(folder.progress())) {
      create(folder, head);
    }
    return new Progress(new RandomAccessFile(folder.progress().toFile(), "rw"));
  }

  static void create(Folder folder, Head head) throws IOException {
    Path draft = folder.path().resolve("store.progress.new");
    try (RandomAccessFile file = new RandomAccessFile(draft.toFile(), "rw")) {
      file.write(encode(head.identity(), head.revision()));
    }
    folder.publish(draft, folder.progress());
  }

  /** Returns null if there is no such file. */
  static @Nullable Reached read(Folder folder) throws IOException {
    if (!Files.exists(folder.progress())) {
      return null;
    }
    for (int i = 0; i < READS; i++) {
      try (InputStream in = new FileInputStream(folder.progress().toFile())) {
        byte[] bytes = in.readNBytes(LENGTH + 1);
        ByteBuffer fields = ByteBuffer.wrap(Arrays.copyOf(bytes, LENGTH));
        Reached reached = new Reached(fields.getLong(), fields.getLong());
        if (Arrays.equals(bytes, encode(reached.identity, reached.revision))) {
          return reached;
        }
      }
    }
    throw folder.damaged("store.progress fails its checksum", null);
  }

  void advance(Head head) throws IOException {
    file.seek(0);
    file.write(encode(head.identity(), head.revision()));
  }

  void sync() throws IOException {
    file.getFD().sync();
  }

  void close() throws IOException {
    file.close();
  }

  private static byte[] encode(long identity, long revision) {
    byte[] bytes = new byte[LENGTH];
    ByteBuffer buffer = ByteBuffer.wrap(bytes).putLong(identity).putLong(revision);
    CRC32C checksum = new CRC32C();
    checksum.update(bytes, 0, 2 * Long.BYTES);
    buffer.putInt((int) checksum.getValue());
    return bytes;
  }
}
