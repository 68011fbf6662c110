package dev.entente.jvm;

import static dev.entente.Stm.atomically;

import dev.entente.Stm;
import dev.entente.TLong;
import dev.entente.Transactor;
import dev.entente.Txn;
import dev.entente.TxnAction;
import dev.entente.TxnTimeoutException;
import java.time.Duration;

/**
 * A program whose small body outgrows its short log at each depth near the stack's limit, and
 * swallows the overflow. The thread's next transaction must not inherit any of its reads.
 */
final class DeepSpills {
  private static final int HEIGHTS = 100;
  private static final Transactor IMPATIENT = Stm.named("impatient").withTimeout(Duration.ZERO);

  private final TLong value = TLong.of(0);
  private final Runnable hook = value::peek;
  private int height;

  private DeepSpills() {}

  public static void main(String[] arguments) {
    DeepSpills program = new DeepSpills();
    int inherited = 0;
    for (int height = HEIGHTS; height >= 0; height--) {
      atomically(program.spillingAt(height));
      inherited += startsWithARead() ? 1 : 0;
    }
    System.out.println(program.value.peek() + " commits, " + inherited + " inherited");
  }

  private TxnAction<RuntimeException> spillingAt(int wanted) {
    return tx -> {
      value.set(tx, value.get(tx) + 1);
      descend(tx, wanted);
    };
  }

  @SuppressWarnings("InfiniteRecursion") // that is how it finds the limit
  private void descend(Txn tx, int wanted) {
    try {
      descend(tx, wanted);
    } catch (StackOverflowError limit) {
      height = 0;
    }
    if (height++ == wanted) {
      try {
        tx.afterCommit(hook);
      } catch (StackOverflowError swallowed) {
        // The body goes on.
      }
    }
  }

  private static boolean startsWithARead() {
    try {
      return IMPATIENT.atomicallyGet(Txn::retry);
    } catch (TxnTimeoutException waited) {
      return true;
    } catch (IllegalStateException nothingCanWakeIt) {
      return false;
    }
  }
}
