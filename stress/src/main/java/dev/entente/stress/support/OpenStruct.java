package dev.entente.stress.support;

import dev.entente.GeneratedStruct;
import dev.entente.Txn;
import org.jspecify.annotations.Nullable;

/**
 * A struct of two numbers that runs an action whenever the engine loads or stores one. That puts a
 * pause or a fault in the middle of a read or of a commit, where no other user code runs.
 */
public final class OpenStruct extends GeneratedStruct {
  private final long[] words = new long[2];
  private final Runnable action;

  public OpenStruct(Runnable action) {
    this.action = action;
  }

  public long get(Txn tx, int index) {
    return readWord(tx, index);
  }

  public void set(Txn tx, int index, long value) {
    writeWord(tx, index, value);
  }

  @Override
  protected long loadWord(int index) {
    action.run();
    return words[index];
  }

  @Override
  protected void storeWord(int index, long value) {
    action.run();
    words[index] = value;
  }

  @Override
  protected @Nullable Object loadRef(int index) {
    throw new IndexOutOfBoundsException(index);
  }

  @Override
  protected void storeRef(int index, @Nullable Object value) {
    throw new IndexOutOfBoundsException(index);
  }
}
