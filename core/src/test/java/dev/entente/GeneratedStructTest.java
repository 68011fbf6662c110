package dev.entente;

import static dev.entente.Stm.atomically;
import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.support.Hybrid;
import dev.entente.support.Routed;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

/** What the processor's tests cannot stage, because it happens inside a generated method. */
class GeneratedStructTest {
  /** One thread's commits can leave equal stamps, which must not pass for no commit at all. */
  @Test
  void formattingStartsAgainAfterACommitBetweenTwoLoads() {
    Pair pair = new Pair();
    pair.commitBoth(1);
    AtomicBoolean first = new AtomicBoolean(true);

    String shown =
        pair.formatFields(
            "%s %s",
            () -> {
              long left = pair.loadWord(0);
              if (first.getAndSet(false)) {
                pair.commitBoth(2);
              }
              return new Object[] {left, pair.loadWord(1)};
            });

    assertThat(shown).isEqualTo("2 2");
  }

  @Hybrid
  @Test
  void aDirectAttemptThatFormatsWhatItWroteShowsTheCommittedFields() {
    Pair pair = new Pair();
    new Routed()
        .directly(
            tx -> {
              pair.commitBoth(1);
              assertThat(pair.formatFields("%s", () -> new Object[] {pair.loadWord(0)}))
                  .isEqualTo("0");
            });

    assertThat(pair.loadWord(0)).isOne();
  }

  private static final class Pair extends GeneratedStruct {
    private final long[] words = new long[2];

    void commitBoth(long value) {
      atomically(
          tx -> {
            writeWord(tx, 0, value);
            writeWord(tx, 1, value);
          });
    }

    @Override
    protected long loadWord(int index) {
      return words[index];
    }

    @Override
    protected void storeWord(int index, long word) {
      words[index] = word;
    }

    @Override
    protected Object loadRef(int index) {
      throw new IndexOutOfBoundsException(index);
    }

    @Override
    protected void storeRef(int index, Object ref) {
      throw new IndexOutOfBoundsException(index);
    }
  }
}
