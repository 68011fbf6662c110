package dev.entente.collection;

import static dev.entente.Stm.atomically;
import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.Txn;
import dev.entente.collection.Link.Node;
import dev.entente.engine.cell.Marks;
import dev.entente.engine.kernel.CellChange;
import dev.entente.engine.kernel.Observer;
import dev.entente.engine.kernel.Transaction;
import java.lang.reflect.Field;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

/** An observer can keep a copy of a queue by the rules that {@link Chain} gives. */
class ChainTest {
  private final TQueue<Integer> queue = TQueue.bounded(20);

  private static final class Mirror extends Observer {
    final TreeMap<Long, Object> items = new TreeMap<>();

    @Override
    protected Report prepare(Transaction transaction, List<CellChange> changes) {
      long first = 0;
      for (CellChange change : changes) {
        if (!(change.cell() instanceof Link<?> link)) {
          first = Front.linkOf(change.after()).sequence;
        } else if (change.after() == null) {
          items.remove(link.sequence);
        } else if (change.before() == null) {
          items.put(link.sequence, ((Node<?>) change.after()).item);
        }
      }
      items.headMap(first).clear();
      return null;
    }
  }

  @Test
  void theChangesOfEachCommitSayWhichItemsCameAndWent() throws ReflectiveOperationException {
    Field cursor = TQueue.class.getDeclaredField("cursor");
    cursor.setAccessible(true);
    End<?> head = ((Cursor<?>) cursor.get(queue)).head;
    Mirror mirror = new Mirror();
    Marks.add(head, mirror);
    Marks.add(head.peek().group, mirror);

    for (long seed : new Random(7).longs(2_000).toArray()) {
      atomically(tx -> change(tx, new Random(seed)));

      assertThat(mirror.items.values()).containsExactlyElementsOf(queue.asQueue());
    }
  }

  private void change(Txn tx, Random random) {
    for (int steps = random.nextInt(6); steps >= 0; steps--) {
      int n = random.nextInt(10);
      switch (random.nextInt(10)) {
        case 0 -> queue.poll(tx);
        case 1 -> queue.drain(tx, n / 2);
        case 2 -> queue.remove(tx, n);
        case 3 -> queue.removeIf(tx, item -> item == n);
        default -> queue.offer(tx, n);
      }
    }
  }
}
