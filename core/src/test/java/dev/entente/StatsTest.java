package dev.entente;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyGet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.entente.support.Rejected;
import dev.entente.support.Staged;
import dev.entente.support.Worker;
import org.junit.jupiter.api.Test;

class StatsTest {
  private final TLong value = TLong.of(0);
  private final Staged staged = new Staged();
  private final StmStats before = Stm.stats();

  @Test
  void everyOutermostCommitCountsOnce() {
    atomically(tx -> atomically(inner -> value.add(inner, 1)));
    assertThat(atomicallyGet(value::get)).isOne();
    assertThatThrownBy(
            () ->
                atomically(
                    tx -> {
                      throw new Rejected();
                    }))
        .isInstanceOf(Rejected.class);
    assertCounted(2, 0, 0);
  }

  @Test
  void aConflictCounts() {
    staged.atomically(
        tx -> {
          value.set(tx, value.get(tx) + 1);
          staged.duringFirstRun(rival -> value.add(rival, 1));
        });
    assertCounted(2, 1, 0);
  }

  @Test
  void aWaitCounts() {
    Worker waiter = staged.blockedIn(tx -> tx.check(value.get(tx) > 0));
    atomically(tx -> value.set(tx, 1));
    waiter.join();
    assertCounted(2, 0, 1);
  }

  @Test
  void countsOutliveTheirThreads() {
    for (int i = 0; i < 3; i++) {
      Worker.inParallel(20, me -> atomically(tx -> TLong.of(0).add(tx, 1)));
      System.gc();
    }
    assertCounted(60, 0, 0);
  }

  private void assertCounted(long commits, long conflicts, long waits) {
    StmStats after = Stm.stats();
    assertThat(after.commits() - before.commits()).as("commits").isEqualTo(commits);
    assertThat(after.conflicts() - before.conflicts()).as("conflicts").isEqualTo(conflicts);
    assertThat(after.waits() - before.waits()).as("waits").isEqualTo(waits);
  }
}
