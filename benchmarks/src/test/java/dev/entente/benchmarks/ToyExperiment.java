package dev.entente.benchmarks;

import dev.entente.benchmarks.harness.Contender;
import dev.entente.benchmarks.harness.Experiment;
import dev.entente.benchmarks.harness.Measure;
import dev.entente.benchmarks.harness.Setting;
import dev.entente.benchmarks.harness.Trial;
import dev.entente.benchmarks.harness.Turn;
import dev.entente.benchmarks.harness.Worker;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;

/** A fixed job with known counters, and contenders that fail in each way. */
final class ToyExperiment implements Experiment {
  private static final String SCRIPT =
      """
      echo @reply
      while read command millis; do
        if [ $command = run ]; then echo '@reply operations=1;nanos=5e6'; else echo @reply; fi
      done
      """;

  public static void main(String[] arguments) {
    Worker.serve(List.of(new ToyExperiment()), arguments);
  }

  @Override
  public String name() {
    return "toy";
  }

  @Override
  public String description() {
    return "an array allocated";
  }

  @Override
  public Measure measure() {
    return Measure.TIME;
  }

  @Override
  public List<Integer> sizes() {
    return List.of(1);
  }

  @Override
  public OptionalInt fixedThreads() {
    return OptionalInt.of(2);
  }

  @Override
  public List<Contender> contenders() {
    return List.of(
        Contender.of("sound", Job::new, "-Down=4"),
        Contender.of("wrong", Job::new, "-Dfault=verify"),
        Contender.of("throwing", Job::new, "-Dfault=work"),
        Contender.executable("script", setting -> List.of("sh", "-c", SCRIPT)),
        Contender.executable("absent", setting -> List.of("target/no-such-program")));
  }

  private static final class Job implements Trial {
    private final ConcurrentLinkedQueue<byte[]> arrays = new ConcurrentLinkedQueue<>();
    private final AtomicLong done = new AtomicLong();
    private final int size;

    Job(Setting setting) {
      size = setting.size();
    }

    @Override
    public void prepare() {
      arrays.clear();
    }

    @Override
    public long work(Turn turn) {
      failIf(turn.thread() == 1 && "work".equals(System.getProperty("fault")));
      arrays.add(new byte[size]);
      done.incrementAndGet();
      return 1;
    }

    @Override
    public Map<String, Long> counters() {
      return Map.of("reruns", 3 * done.get());
    }

    @Override
    public Map<String, Double> figures() {
      return Map.of("flags", (double) Integer.getInteger("own", 0) + Integer.getInteger("all", 0));
    }

    @Override
    public void verify(long operations) {
      failIf("verify".equals(System.getProperty("fault")));
      failIf(operations != done.get() || arrays.size() != 2);
    }

    private static void failIf(boolean condition) {
      if (condition) {
        throw new IllegalStateException("the toy job failed");
      }
    }
  }
}
