package dev.entente.benchmarks.queues;

import dev.entente.benchmarks.harness.Trial;
import dev.entente.benchmarks.harness.Turn;
import java.util.List;
import java.util.stream.IntStream;

/** In every turn, thread 0 puts a fixed run of numbers and thread 1 takes them. */
final class HandOverTrial implements Trial {
  interface Sink {
    void put(Integer item) throws InterruptedException;
  }

  interface Source {
    Integer take() throws InterruptedException;
  }

  record Channel(Sink sink, Source source) {}

  private final Channel channel;
  private final List<Integer> items;
  private long takenInOrder;

  HandOverTrial(Channel channel, int count) {
    this.channel = channel;
    this.items = IntStream.range(0, count).boxed().toList();
  }

  @Override
  public long work(Turn turn) {
    try {
      if (turn.thread() == 0) {
        produce();
        return 0; // An item counts once, when it is taken.
      }
      takenInOrder += consume();
      return items.size();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted during a turn", e);
    }
  }

  private void produce() throws InterruptedException {
    for (Integer item : items) {
      channel.sink().put(item);
    }
  }

  private int consume() throws InterruptedException {
    int inOrder = 0;
    for (int expected = 0; expected < items.size(); expected++) {
      if (channel.source().take() == expected) {
        inOrder++;
      }
    }
    return inOrder;
  }

  @Override
  public void verify(long operations) {
    if (takenInOrder != operations) {
      throw new IllegalStateException(takenInOrder + " of " + operations + " items came in order");
    }
  }
}
