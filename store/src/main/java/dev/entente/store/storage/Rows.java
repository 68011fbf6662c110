package dev.entente.store.storage;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The rows of the collections that nobody has asked for yet. They are packed into large arrays,
 * which cost the garbage collector next to nothing.
 */
@SuppressWarnings("ByteBufferBackingArray") // it allocates each buffer itself
public final class Rows implements RowSink {
  private static final int FIRST_CHUNK = 256;
  private static final int LARGEST_CHUNK = 1 << 18;

  private final Map<Integer, List<ByteBuffer>> chunks = new ConcurrentHashMap<>();

  /** Receives one row, as two stretches of an array that it must not keep. */
  public interface Visitor {
    void visit(byte[] bytes, int key, int keyLength, int value, int valueLength);
  }

  @Override
  public void accept(int collection, byte[] key, byte[] value) {
    List<ByteBuffer> own = chunks.computeIfAbsent(collection, id -> new ArrayList<>());
    int length = 2 * Integer.BYTES + key.length + value.length;
    ByteBuffer last = own.isEmpty() ? null : own.get(own.size() - 1);
    if (last == null || last.remaining() < length) {
      int usual = last == null ? FIRST_CHUNK : (int) Math.min(LARGEST_CHUNK, 2L * last.capacity());
      last = ByteBuffer.allocate(Math.max(length, usual));
      own.add(last);
    }
    last.putInt(key.length).putInt(value.length).put(key).put(value);
  }

  public void forEach(int collection, Visitor visitor) {
    for (ByteBuffer chunk : chunks.getOrDefault(collection, List.of())) {
      for (int at = 0; at < chunk.position(); ) {
        int keyLength = chunk.getInt(at);
        int valueLength = chunk.getInt(at + Integer.BYTES);
        int key = at + 2 * Integer.BYTES;
        visitor.visit(chunk.array(), key, keyLength, key + keyLength, valueLength);
        at = key + keyLength + valueLength;
      }
    }
  }

  public void forget(int collection) {
    chunks.remove(collection);
  }

  public void clear() {
    chunks.clear();
  }
}
