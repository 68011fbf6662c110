package dev.entente.engine.map;

import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.engine.cell.Cells;
import dev.entente.engine.cell.Word;
import dev.entente.support.Await;
import dev.entente.support.Worker;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Races with a copy of the table, whose windows no user's code can hold open. */
class DirectoryTest {
  private final Directory directory = new Directory(this);

  @Test
  void aCellThatIsUnlinkedAfterTheCopyHasPassedItLeavesTheNewTableToo() throws Exception {
    Entry dying = directory.findOrAdd("dying", 1);
    directory.findOrAdd("staying", 2);
    Worker remover;
    synchronized (directory) { // The steps of a copy, with the removal in the middle.
      field("copying").set(directory, field("table").get(directory));
      Table copy = new Table(2);
      directory.forEach(copy::putDistinct);
      dying.setContent(Entry.DEAD);
      remover = startUntilInside("awaitCopy", () -> directory.unlink(dying));
      field("table").set(directory, copy);
      field("copying").set(directory, null);
    }
    remover.join();

    List<Entry> linked = new ArrayList<>();
    directory.forEach(linked::add);
    assertThat(linked).isNotEmpty().doesNotContain(dying);
  }

  @Test
  void nobodyIsGivenACellThatThenDiesAtBirth() {
    Entry stillborn = directory.findOrAdd("key", 1);
    Cells.setWord(stillborn, Word.UPKEEP_LOCK);
    AtomicReference<Entry> given = new AtomicReference<>();
    Worker waiter = startUntilInside("awaitBirth", () -> given.set(directory.findOrAdd("key", 1)));

    stillborn.setContent(Entry.DEAD);
    Cells.setWord(stillborn, 0);
    waiter.join();

    assertThat(given.get().glance()).isNull();
  }

  private static Field field(String name) throws NoSuchFieldException {
    Field field = Directory.class.getDeclaredField(name);
    field.setAccessible(true);
    return field;
  }

  /** Starts a task, and returns once it is in the method of this name or has ended. */
  private static Worker startUntilInside(String method, Worker.Task task) {
    Worker worker = Worker.start(task);
    Await.until(
        "the worker waits or ends",
        () ->
            !worker.thread().isAlive()
                || Stream.of(worker.thread().getStackTrace())
                    .anyMatch(frame -> frame.getMethodName().equals(method)));
    return worker;
  }
}
