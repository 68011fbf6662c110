package dev.entente.benchmarks.durable;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyGet;

import dev.entente.benchmarks.harness.Trial;
import dev.entente.benchmarks.harness.Turn;
import dev.entente.collection.TMap;
import dev.entente.store.Store;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.json.JsonMapper;

/** Loads the same store in every turn, and keeps what it loaded until the next. */
final class OpenTrial implements Trial {
  private static final int RECORDS_PER_COMMIT = 10_000;

  record Customer(String name, long balance) {}

  /** What a contender has read, and the store or map that holds it. */
  record Loaded(long records, @Nullable Object holder) {
    static final Loaded NOTHING = new Loaded(0, null);
  }

  private final Path folder = Scratch.folder();
  private final int size;
  private final Function<Path, Loaded> load;
  private Loaded loaded = Loaded.NOTHING;
  private long heapBefore;

  OpenTrial(int size, Function<Path, Loaded> load) {
    this.size = size;
    this.load = load;
    try (Store store = Store.open(folder)) {
      TMap<Long, Customer> customers = customers(store);
      for (long next = 0; next < size; next += RECORDS_PER_COMMIT) {
        long first = next;
        atomically(
            tx -> {
              for (long id = first; id < Math.min(size, first + RECORDS_PER_COMMIT); id++) {
                customers.put(tx, id, new Customer("name" + id, id));
              }
            });
      }
    }
  }

  private static TMap<Long, Customer> customers(Store store) {
    return store.map("customers", Long.class, Customer.class);
  }

  static Loaded open(Path folder) {
    Store store = Store.open(folder);
    TMap<Long, Customer> customers = customers(store);
    return new Loaded(atomicallyGet(customers::size), store);
  }

  static Loaded scan(Path folder) {
    return new Loaded(decodeRows(folder, (id, customer) -> {}), null);
  }

  static Loaded scanIntoMap(Path folder) {
    TMap<Long, Customer> customers = TMap.create();
    long records =
        decodeRows(folder, (id, customer) -> atomically(tx -> customers.put(tx, id, customer)));
    return new Loaded(records, customers);
  }

  private static long decodeRows(Path folder, BiConsumer<Long, Customer> sink) {
    ObjectReader values = JsonMapper.shared().readerFor(Customer.class);
    long records = 0;
    try (Connection connection =
            DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("store.db"));
        Statement statement = connection.createStatement();
        ResultSet row =
            statement.executeQuery("SELECT key, value FROM entries WHERE collection = 1")) {
      for (; row.next(); records++) {
        sink.accept(row.getLong(1), values.readValue(row.getBytes(2)));
      }
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
    return records;
  }

  @Override
  public void prepare() {
    release();
    heapBefore = liveHeap();
  }

  /** A method of its own, so that no local variable still holds the data when it is measured. */
  private void release() {
    if (loaded.holder() instanceof Store store) {
      store.close();
    }
    loaded = Loaded.NOTHING;
  }

  @Override
  public long work(Turn turn) {
    loaded = load.apply(folder);
    return loaded.records();
  }

  @Override
  public Map<String, Double> figures() {
    return Map.of("bytes/entry", (double) (liveHeap() - heapBefore) / size);
  }

  private static long liveHeap() {
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }

  @Override
  public void verify(long operations) {
    if (loaded.records() != size) {
      throw new IllegalStateException(loaded.records() + " of " + size + " records were loaded");
    }
  }
}
