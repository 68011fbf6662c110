package dev.entente.benchmarks.durable;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.rocksdb.Options;
import org.rocksdb.ReadOptions;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.Transaction;
import org.rocksdb.TransactionDB;
import org.rocksdb.TransactionDBOptions;
import org.rocksdb.WriteBatch;
import org.rocksdb.WriteOptions;

/** Accounts in RocksDB, whose transactions lock their keys and share their syncs. */
final class RocksAccounts implements Accounts {
  private final WriteOptions writing;
  private final ReadOptions reading;
  private final TransactionDB database;

  RocksAccounts(Path folder) {
    RocksDB.loadLibrary();
    writing = new WriteOptions().setSync(true);
    reading = new ReadOptions();
    try (WriteBatch zeros = new WriteBatch()) {
      database =
          TransactionDB.open(
              new Options().setCreateIfMissing(true),
              new TransactionDBOptions().setTransactionLockTimeout(-1),
              folder.toString());
      for (int id = 0; id < COUNT; id++) {
        zeros.put(encode(id), encode(0));
      }
      database.write(writing, zeros);
    } catch (RocksDBException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public void transfer(int from, int to) {
    int gainOfLower = from < to ? -1 : 1;
    try (Transaction transaction = database.beginTransaction(writing)) {
      add(transaction, Math.min(from, to), gainOfLower); // In order, so that none can deadlock.
      add(transaction, Math.max(from, to), -gainOfLower);
      transaction.commit();
    } catch (RocksDBException e) {
      throw new IllegalStateException(e);
    }
  }

  private void add(Transaction transaction, int id, int amount) throws RocksDBException {
    byte[] key = encode(id);
    long balance = decode(transaction.getForUpdate(reading, key, /* exclusive= */ true));
    transaction.put(key, encode(balance + amount));
  }

  @Override
  public long sum(int first, int count) {
    List<byte[]> keys = new ArrayList<>(count);
    for (int id = first; id < first + count; id++) {
      keys.add(encode(id));
    }
    try {
      return database.multiGetAsList(keys).stream().mapToLong(RocksAccounts::decode).sum();
    } catch (RocksDBException e) {
      throw new IllegalStateException(e);
    }
  }

  private static byte[] encode(long number) {
    byte[] bytes = new byte[Long.BYTES];
    ByteBuffer.wrap(bytes).putLong(number);
    return bytes;
  }

  private static long decode(byte[] bytes) {
    return ByteBuffer.wrap(bytes).getLong();
  }

  @Override
  public void close() {
    database.close();
  }
}
