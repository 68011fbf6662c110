package cases;

import dev.entente.*;
import dev.entente.collection.*;
import java.util.*;
import java.util.concurrent.*;
import java.util.function.*;
import java.util.stream.*;

class Initializing {
  static final TMap<String, String> MAP = TMap.create();
  static final Map<String, String> VIEW = MAP.asMap();
  static final TSet<String> SET = TSet.create();
  static final TQueue<String> QUEUE = TQueue.unbounded();
  static final TLong COUNTER = TLong.of(0);
  static final TxnAction<RuntimeException> BUMP = tx -> COUNTER.add(tx, 1);

  static final long ID = nextId(); // TxnInitializer
  static final int SIZE = VIEW.size(); // TxnInitializer
  static final Object NUMBERED = new Numbered(); // TxnInitializer

  static {
    VIEW.put("a", "b"); // TxnInitializer
    VIEW.keySet().remove("a"); // TxnInitializer
    SET.asSet().add("a"); // TxnInitializer
    QUEUE.asQueue().offer("a"); // TxnInitializer
    VIEW.values().stream().filter(String::isEmpty).count(); // TxnInitializer
    Collections.addAll(SET.asSet(), "a", "b"); // TxnInitializer
    new HashMap<>(VIEW); // TxnInitializer
    for (String key : VIEW.keySet()) {} // TxnInitializer
    List.of("a").forEach(SET.asSet()::add); // TxnInitializer
    Stream.of("a").map(key -> VIEW.put(key, key)).toList(); // TxnInitializer
    indirectly(3); // TxnInitializer
    fill(VIEW); // TxnInitializer
    Stm.atomically(BUMP); // TxnInitializer
    Runnable now = () -> nextId();
    now.run(); // TxnInitializer
  }

  static final long OWN = Stm.atomicallyGet(tx -> COUNTER.get(tx) + nextId());
  static final Set<String> KEYS = Collections.unmodifiableSet(VIEW.keySet());
  static final Map<String, String> READ_ONLY = Collections.unmodifiableMap(VIEW);
  static final Supplier<Long> LATER = Initializing::nextId;
  static final Comparator<String> ORDER = Comparator.comparing(key -> VIEW.get(key));
  static final ThreadLocal<Long> PER_THREAD = ThreadLocal.withInitial(() -> nextId());
  static final List<Runnable> TASKS = List.of(() -> VIEW.clear());
  static final Executor POOL = new ThreadPoolExecutor(1, 1, 0, TimeUnit.SECONDS, TQueue.<Runnable>unbounded().asQueue());
  static final Runnable TASK = new Runnable() {
    @Override
    public void run() {
      VIEW.clear();
    }
  };

  static {
    Stm.atomically(tx -> VIEW.put("a", "b"));
    Stm.named("seed").atomically(tx -> MAP.put(tx, "a", "b"));
    Stm.atomically(MAP::clear);
    TxnAction<RuntimeException> local = tx -> COUNTER.add(tx, 1);
    Stm.atomically(local);
    List.of("a").forEach(key -> Stm.atomically(tx -> SET.add(tx, key)));
    POOL.execute(() -> VIEW.clear());
    COUNTER.peek();
    fill(new HashMap<>());
    postponed();
  }

  @SuppressWarnings("TxnInitializer")
  static final long SUPPRESSED = nextId();

  final long instanceId = nextId();

  static long nextId() {
    return Stm.atomicallyGet(tx -> COUNTER.get(tx));
  }

  static void indirectly(int depth) {
    if (depth > 0) {
      indirectly(depth - 1);
    }
    nextId();
  }

  static void fill(Map<String, String> target) {
    target.put("a", "b");
  }

  static Runnable postponed() {
    return () -> nextId();
  }

  static class Numbered {
    final long id = nextId();
  }

  interface Constants {
    long FIRST = nextId(); // TxnInitializer
  }

  enum Colour {
    RED(0),
    GREEN(nextId()), // TxnInitializer
    BLUE(0) {
      final long shade = nextId(); // TxnInitializer
    };

    final long id = nextId(); // TxnInitializer

    Colour(long code) {
      VIEW.put(name(), "colour"); // TxnInitializer
      Stm.atomically(tx -> SET.add(tx, name()));
    }

    void use() {
      VIEW.remove(name());
    }
  }
}
