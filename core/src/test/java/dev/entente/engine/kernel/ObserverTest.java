package dev.entente.engine.kernel;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyWith;
import static dev.entente.engine.cell.Slots.WHOLE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.entente.TLong;
import dev.entente.TVar;
import dev.entente.TxnAction;
import dev.entente.engine.cell.Marks;
import dev.entente.engine.map.Index;
import dev.entente.support.Held;
import dev.entente.support.Worker;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** The seam at the commit. */
class ObserverTest {
  private final TLong number = TLong.of(0);
  private final TVar<String> text = TVar.of("old");
  private final TLong unobserved = TLong.of(0);
  private final Journal journal = new Journal();

  /** Keeps the reports in the order of their places. */
  private static class Journal extends Observer {
    final Queue<Line> lines = new ConcurrentLinkedQueue<>();

    class Line implements Report {
      final List<CellChange> changes;
      volatile boolean committed;

      Line(List<CellChange> changes) {
        this.changes = changes;
      }

      @Override
      public boolean takePlace() {
        return lines.add(this);
      }

      @Override
      public void resolve(boolean decision) {
        committed = decision;
      }

      @Override
      public void await() {
        afterwards();
      }
    }

    void afterwards() {}

    @Override
    protected Report prepare(Transaction transaction, List<CellChange> changes) {
      return new Line(changes);
    }

    List<CellChange> committed() {
      return lines.stream()
          .filter(line -> line.committed)
          .flatMap(line -> line.changes.stream())
          .toList();
    }
  }

  @Test
  void itLearnsTheOldAndNewValuesOfItsOwnCellsHoweverTheyAreWritten() {
    Marks.add(number, journal);
    Marks.add(text, journal);
    atomically(tx -> number.set(tx, number.get(tx) + unobserved.get(tx) + 1));
    atomically(
        tx -> {
          number.add(tx, 2);
          unobserved.add(tx, 1);
          text.updateDeferred(tx, old -> old + "er");
        });
    atomically(
        tx ->
            tx.orElse(
                first -> text.update(first, old -> "undone") + first.<String>retry(), text::get));

    assertThat(journal.committed())
        .containsExactly(
            new CellChange(number, WHOLE, 0L, 1L),
            new CellChange(number, WHOLE, 1L, 3L),
            new CellChange(text, WHOLE, "old", "older"));
  }

  @Test
  void oneMarkCoversAMapsKeysAndDoesNotKeepTheirCells() {
    Index<String, Integer> index = new Index<>(this);
    Marks.add(index.group(), journal);
    atomically(tx -> index.exchange(tx, "key", 1));
    atomically(tx -> index.exchange(tx, "key", null));
    atomically(tx -> index.exchange(tx, "key", 2));

    List<CellChange> changes = journal.committed();
    assertThat(changes).extracting(CellChange::after).containsExactly(1, null, 2);
    assertThat(changes.get(2).cell()).isNotSameAs(changes.get(0).cell());
  }

  @Test
  void itsPlacesAreASerialOrder() {
    TLong other = TLong.of(0);
    Marks.add(number, journal);
    Marks.add(other, journal);
    // Each commit writes one cell, to one more than the larger of the two.
    Worker.inParallel(
        4,
        thread -> {
          TLong own = thread % 2 == 0 ? number : other;
          for (int i = 0; i < 5000; i++) {
            atomically(tx -> own.set(tx, Math.max(number.get(tx), other.get(tx)) + 1));
          }
        });

    assertThat(journal.committed().stream().map(CellChange::after).toList())
        .isEqualTo(LongStream.rangeClosed(1, 20_000).boxed().toList());
  }

  @Test
  void itCanRefuseACommitBeforeItsFinalizer() {
    Marks.add(number, journal);
    Marks.add(
        text,
        new Observer() {
          @Override
          protected Report prepare(Transaction transaction, List<CellChange> changes) {
            throw new IllegalArgumentException("refused");
          }
        });
    TxnAction<RuntimeException> body =
        tx -> {
          number.add(tx, 1);
          text.set(tx, "new");
        };
    AtomicBoolean finalized = new AtomicBoolean();

    assertThatThrownBy(() -> atomically(body)).hasMessage("refused");
    assertThatThrownBy(() -> atomicallyWith(Held.returningNull(body), none -> finalized.set(true)))
        .hasMessage("refused");
    assertThat(finalized).isFalse();
    assertThat(journal.committed()).isEmpty();
    assertThat(List.of(number.peek(), text.peek())).containsExactly(0L, "old");
  }

  @Test
  void itCanMakeTheCallerWaitWhileOthersGoOn() {
    AtomicBoolean hooked = new AtomicBoolean();
    Held caller =
        Held.at(
            stop -> {
              Journal slow =
                  new Journal() {
                    @Override
                    void afterwards() {
                      stop.run();
                    }
                  };
              Marks.add(number, slow);
              atomically(
                  tx -> {
                    number.add(tx, 1);
                    unobserved.add(tx, 1);
                    tx.afterCommit(() -> hooked.set(true));
                  });
            });
    caller.during(
        () -> {
          atomically(tx -> unobserved.add(tx, number.get(tx)));
          assertThat(hooked).isFalse();
        });
    assertThat(hooked).isTrue();
    assertThat(unobserved.peek()).isEqualTo(2);
  }

  @Test
  void itCanActAsTheEndOfTheBody() {
    Marks.add(text, journal);
    Marks.add(
        number,
        new Observer() {
          @Override
          protected void beforeCommit(Transaction transaction) {
            Writes.ref(
                transaction, text, WHOLE, "number " + Reads.bits(transaction, number, WHOLE));
          }
        });
    atomically(tx -> number.add(tx, 7));
    assertThat(journal.committed()).containsExactly(new CellChange(text, WHOLE, "old", "number 7"));
  }

  @Test
  void itHearsOfACommitThatWasInItsFinalizerWhenItWasAttached() {
    Held.inFinalizer(tx -> number.add(tx, 1)).during(() -> Marks.add(number, journal));
    assertThat(journal.committed()).containsExactly(new CellChange(number, WHOLE, 0L, 1L));
  }
}
