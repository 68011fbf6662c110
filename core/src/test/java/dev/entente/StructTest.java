package dev.entente;

import static dev.entente.Stm.atomically;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;

import dev.entente.support.Held;
import dev.entente.support.Staged;
import dev.entente.support.Worker;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What is peculiar to {@link TStruct}. The tests of each kind of variable cover the rest. */
class StructTest {
  private final TStruct struct = TStruct.of(2, 2);
  private final Staged staged = new Staged();

  @Test
  void aNewStructHoldsZerosAndNulls() {
    TStruct fresh = TStruct.of(1, 2);
    assertThat(fresh.wordCount()).isEqualTo(1);
    assertThat(fresh.refCount()).isEqualTo(2);
    assertThat(fresh.peekWord(0)).isZero();
    assertThat(fresh.peekRef(1)).isNull();
    assertThat(TStruct.of(0, 0)).hasToString("TStruct[0 words, 0 references]");
  }

  @Test
  void copyOfKeepsNeitherTheArraysNorTheirElementType() {
    long[] words = {1};
    String[] refs = {"a", "b"};
    TStruct copy = TStruct.copyOf(words, refs);
    words[0] = 2;
    refs[0] = "c";
    atomically(tx -> copy.setRef(tx, 1, 3));
    assertThat(List.of(copy.peekWord(0), copy.peekRef(0), copy.peekRef(1)))
        .containsExactly(1L, "a", 3);
  }

  @ParameterizedTest
  @ValueSource(ints = {-1, (1 << 30) + 1})
  void anImpossibleCountIsRefused(int count) {
    assertThatIllegalArgumentException().isThrownBy(() -> TStruct.of(count, 0));
    assertThatIllegalArgumentException().isThrownBy(() -> TStruct.of(0, count));
  }

  @ParameterizedTest
  @ValueSource(ints = {-1, 2, Integer.MIN_VALUE, Integer.MAX_VALUE})
  void aBadIndexThrowsAndChangesNothing(int index) {
    atomically(
        tx -> {
          struct.setWord(tx, 0, 1);
          assertThatIndexOutOfBoundsException().isThrownBy(() -> struct.getWord(tx, index));
          assertThatIndexOutOfBoundsException().isThrownBy(() -> struct.getRef(tx, index));
          assertThatIndexOutOfBoundsException().isThrownBy(() -> struct.setWord(tx, index, 9));
          assertThatIndexOutOfBoundsException().isThrownBy(() -> struct.setRef(tx, index, 9));
        });
    assertThatIndexOutOfBoundsException().isThrownBy(() -> struct.peekWord(index));
    assertThatIndexOutOfBoundsException().isThrownBy(() -> struct.peekRef(index));
    assertThat(fields()).containsExactly(1L, 0L, null, null);
  }

  @Test
  void aCommitToOneFieldConflictsWithAReadOfAnother() {
    staged.atomically(
        tx -> {
          struct.setWord(tx, 0, struct.getWord(tx, 0) + 1);
          staged.duringFirstRun(rival -> struct.setRef(rival, 1, "rival"));
        });
    assertThat(staged.runs()).isEqualTo(2);
    assertThat(fields()).containsExactly(1L, 0L, null, "rival");
  }

  @Test
  void writesAloneToDifferentFieldsBothSurvive() {
    staged.atomically(
        tx -> {
          struct.setWord(tx, 0, 1);
          staged.duringFirstRun(rival -> struct.setWord(rival, 1, 2));
        });
    assertThat(staged.runs()).isEqualTo(1);
    assertThat(fields()).containsExactly(1L, 2L, null, null);
  }

  @Test
  void oneLockCoversTheFieldsWrittenAndTheRest() {
    Held.inFinalizer(
            tx -> {
              struct.setWord(tx, 0, 1);
              struct.setWord(tx, 1, 2);
              struct.setRef(tx, 0, "first");
            })
        .holdsOff(() -> atomically(tx -> struct.setRef(tx, 1, "second")));
    assertThat(fields()).containsExactly(1L, 2L, "first", "second");
  }

  @Test
  void concurrentIncrementsOfDifferentFieldsAreAllKept() {
    Worker.inParallel(
        2,
        field -> {
          for (int i = 0; i < 10_000; i++) {
            atomically(tx -> struct.setWord(tx, field, struct.getWord(tx, field) + 1));
          }
        });
    assertThat(fields()).containsExactly(10_000L, 10_000L, null, null);
  }

  /** Work that was quadratic in the number of fields would outlast the timeout by far. */
  @Test
  void aHugeStructIsReadAndWrittenInOneTransaction() {
    int count = 400_000;
    TStruct huge = TStruct.of(count, count);
    atomically(
        tx -> {
          for (int i = 0; i < count; i++) {
            huge.setWord(tx, i, huge.getWord(tx, i) + i);
            huge.setRef(tx, i, huge);
          }
        });
    assertThat(
            IntStream.range(0, count).filter(i -> huge.peekWord(i) != i || huge.peekRef(i) != huge))
        .isEmpty();
  }

  private List<Object> fields() {
    return Arrays.asList(
        struct.peekWord(0), struct.peekWord(1), struct.peekRef(0), struct.peekRef(1));
  }
}
