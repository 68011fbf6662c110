package dev.entente;

import static dev.entente.Stm.atomically;
import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.support.Garbage;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.openjdk.jol.info.GraphLayout;

class FootprintTest {
  private static final int REPEATS = 100_000;

  @Test
  void aLongArrayTakesUnderTenBytesAnElement() {
    TLongArray array = TLongArray.ofLength(REPEATS);
    atomically(tx -> IntStream.range(0, REPEATS).forEach(i -> array.set(tx, i, i)));
    assertThat(GraphLayout.parseInstance(array).totalSize()).isLessThan(10L * REPEATS);
  }

  @Test
  void anArrayHasNoObjectPerElement() {
    assertThat(GraphLayout.parseInstance(TArray.filled(REPEATS, null)).totalCount())
        .isLessThan(REPEATS / 16);
  }

  @Test
  void accessToALongArrayAllocatesNothing() {
    TLongArray array = TLongArray.ofLength(100);
    TxnAction<RuntimeException> sweep =
        tx -> {
          for (int i = 0; i < array.length(); i++) {
            array.add(tx, i, 1000);
            array.set(tx, i, array.get(tx, i) + array.peek(i));
          }
        };
    assertThat(bytesPerTransaction(sweep, 5000))
        .as("400 accesses cost no more than none")
        .isLessThanOrEqualTo(32);
  }

  @Test
  void aTransferAllocatesAtMostThirtyTwoBytes() {
    TLong from = TLong.of(Long.MAX_VALUE);
    TLong to = TLong.of(0);
    TxnAction<RuntimeException> transfer =
        tx -> {
          tx.check(from.get(tx) >= 1000);
          from.set(tx, from.get(tx) - 1000);
          to.add(tx, 1000);
        };
    assertThat(bytesPerTransaction(transfer, REPEATS)).isLessThanOrEqualTo(32);
  }

  private static long bytesPerTransaction(TxnAction<RuntimeException> body, int count) {
    Runnable batch =
        () -> {
          for (int i = 0; i < count; i++) {
            atomically(body);
          }
        };
    batch.run();
    return Garbage.allocatedBy(batch) / count;
  }
}
