package dev.entente.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.support.Await;
import dev.entente.support.Worker;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Races with a copy of the table, whose windows no user's code can hold open. */
class DirectoryTest {
  private final Directory directory = new Directory(this);

  /** Enough of these fill a bin, and a copy then asks the last for its hash. */
  private static final class Colliding {
    Runnable onNextHash = () -> {};

    @Override
    public int hashCode() {
      Runnable hook = onNextHash;
      onNextHash = () -> {};
      hook.run();
      return 0;
    }

    @Override
    public boolean equals(Object other) {
      return this == other;
    }
  }

  @Test
  void aCellThatIsUnlinkedAfterTheCopyHasPassedItLeavesTheNewTableToo() {
    Entry dying = directory.findOrAdd("dying", 1);
    Colliding last = new Colliding();
    Stream.generate(Colliding::new).limit(8).forEach(key -> directory.findOrAdd(key, 0));
    directory.findOrAdd(last, 0);
    AtomicReference<Worker> remover = new AtomicReference<>();
    last.onNextHash =
        () -> {
          dying.value = Entry.DEAD;
          remover.set(startUntilInside("awaitCopy", () -> directory.unlink(dying)));
        };

    for (int i = 0; remover.get() == null; i++) {
      directory.findOrAdd(i, 2);
    }
    remover.get().join();

    List<Entry> linked = new ArrayList<>();
    directory.forEach(linked::add);
    assertThat(linked).isNotEmpty().doesNotContain(dying);
  }

  @Test
  void nobodyIsGivenACellThatThenDiesAtBirth() {
    Entry stillborn = directory.findOrAdd("key", 1);
    stillborn.word = Word.UPKEEP_LOCK;
    AtomicReference<Entry> given = new AtomicReference<>();
    Worker waiter = startUntilInside("awaitBirth", () -> given.set(directory.findOrAdd("key", 1)));

    stillborn.value = Entry.DEAD;
    stillborn.word = 0;
    waiter.join();

    assertThat(given.get().glance()).isNull();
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
