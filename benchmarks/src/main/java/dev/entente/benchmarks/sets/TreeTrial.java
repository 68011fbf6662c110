package dev.entente.benchmarks.sets;

import static dev.entente.benchmarks.sets.Invariants.require;

import dev.entente.Stm;
import dev.entente.Txn;
import dev.entente.benchmarks.harness.Setting;
import dev.entente.benchmarks.harness.Trial;
import dev.entente.benchmarks.harness.Turn;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A job that the threads share, on a red-black tree of structs. It leaves the keys as it found
 * them, and is repeated for a whole turn, because on a small tree it is too short to time.
 */
abstract class TreeTrial implements Trial {
  final TransactionalSet tree = new RedBlackTree(TreeNode::struct);
  final Setting setting;

  private TreeTrial(Setting setting) {
    this.setting = setting;
    IntStream.range(0, setting.size()).map(Hashing::scramble).forEach(tree::add);
  }

  @Override
  public final long work(Turn turn) {
    return turn.repeatJob(() -> work(turn.thread()));
  }

  /** Does one thread's share, and returns the number of its transactions. */
  abstract long work(int thread);

  @Override
  public final void verify(long operations) {
    List<Integer> keys =
        IntStream.range(0, setting.size()).map(Hashing::scramble).sorted().boxed().toList();
    require(tree.audit().equals(keys), "the tree ends with the keys that it began with");
  }

  /** Transactions that each look up 40 of the tree's keys. */
  static final class Reads extends TreeTrial {
    private static final int LOOK_UPS = 40;
    private static final int TRANSACTIONS = 20_000;
    private static final int QUICK_TRANSACTIONS = 2_000;

    Reads(Setting setting) {
      super(setting);
    }

    @Override
    long work(int thread) {
      SplittableRandom random = new SplittableRandom(thread);
      int transactions = setting.quick() ? QUICK_TRANSACTIONS : TRANSACTIONS;
      int[] keys = new int[LOOK_UPS];
      long done = 0;
      for (int i = thread; i < transactions; i += setting.threads()) {
        drawKeys(keys, random);
        require(Stm.atomicallyGet(tx -> containsAll(tx, keys)), "a look-up finds its key");
        done++;
      }
      return done;
    }

    private void drawKeys(int[] keys, SplittableRandom random) {
      for (int i = 0; i < keys.length; i++) {
        keys[i] = Hashing.scramble(random.nextInt(setting.size()));
      }
    }

    private boolean containsAll(Txn tx, int[] keys) {
      for (int key : keys) {
        if (!tree.contains(tx, key)) {
          return false;
        }
      }
      return true;
    }
  }

  /** Transactions that each remove one key and insert another, elsewhere in the tree. */
  static final class Writes extends TreeTrial {
    /** Even, because each pass undoes the one before. */
    private static final int PASSES = 10;

    Writes(Setting setting) {
      super(setting);
    }

    @Override
    long work(int thread) {
      long done = 0;
      for (int pass = 0; pass < PASSES; pass++) {
        for (int i = thread; i < setting.size(); i += setting.threads()) {
          int index = pass % 2 == 0 ? i : ~i;
          replace(Hashing.scramble(index), Hashing.scramble(~index));
          done++;
        }
      }
      return done;
    }

    private void replace(int old, int fresh) {
      boolean replaced = Stm.atomicallyGet(tx -> tree.remove(tx, old) && tree.add(tx, fresh));
      require(replaced, "a replacement finds the old key and not the new one");
    }
  }
}
