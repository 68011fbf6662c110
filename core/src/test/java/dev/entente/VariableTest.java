package dev.entente;

import static dev.entente.Stm.atomically;
import static dev.entente.Stm.atomicallyGet;
import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.support.Cell;
import dev.entente.support.EachKind;
import dev.entente.support.Kind;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VariableTest {
  @Test
  void variablesStartWithTheirInitialValues() {
    assertThat(TVar.of("first").peek()).isEqualTo("first");
    assertThat(TLong.of(Long.MIN_VALUE).peek()).isEqualTo(Long.MIN_VALUE);
    assertThat(TArray.filled(40, "first").peek(39)).isEqualTo("first");
    assertThat(TLongArray.ofLength(40).peek(39)).isZero();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 31, 32, 33})
  void arraysKnowTheirLength(int length) {
    assertThat(TArray.filled(length, "").length()).isEqualTo(length);
    assertThat(TLongArray.ofLength(length).length()).isEqualTo(length);
  }

  @EachKind
  void aWriteIsSeenByItsBodyAtOnceAndByPeekAfterTheCommit(Kind kind) {
    Cell cell = kind.cell();
    atomically(
        tx -> {
          cell.set(tx, 7);
          assertThat(cell.get(tx)).isEqualTo(7);
          assertThat(cell.peek()).isZero();
        });
    assertThat(cell.peek()).isEqualTo(7);
  }

  @Test
  void nullIsAValue() {
    TVar<String> variable = TVar.of("first");
    TArray<String> array = TArray.filled(1, "first");
    atomically(
        tx -> {
          variable.set(tx, null);
          array.set(tx, 0, null);
          assertThat(variable.get(tx)).isNull();
          assertThat(array.get(tx, 0)).isNull();
        });
    assertThat(array.peek(0)).isNull();
    assertThat(atomicallyGet(variable::get)).isNull();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4, 5, 16, 17, 1_000, 100_000})
  void aWrittenNullIsReadBackHoweverFarTheLogHasGrown(int count) {
    List<TVar<String>> variables = Stream.generate(() -> TVar.of("first")).limit(count).toList();
    atomically(
        tx -> {
          variables.forEach(variable -> variable.set(tx, null));
          assertThat(variables).allMatch(variable -> variable.get(tx) == null);
        });
    assertThat(variables).allMatch(variable -> variable.peek() == null);
  }

  @Test
  void updateReturnsTheNewValue() {
    TVar<String> variable = TVar.of("a");
    String updated = atomicallyGet(tx -> variable.update(tx, value -> value + "b"));
    assertThat(updated).isEqualTo("ab").isEqualTo(variable.peek());
  }

  @EachKind
  void addWrapsAroundLikeLongArithmetic(Kind kind) {
    Cell cell = kind.cell();
    cell.commit(Long.MAX_VALUE);
    atomically(tx -> cell.add(tx, 1));
    assertThat(cell.peek()).isEqualTo(Long.MIN_VALUE);
  }

  @EachKind
  void logsHoldEveryEntryAcrossEachGrowthStep(Kind kind) {
    for (int power = 2; power <= 4096; power *= 2) {
      for (int count = power - 1; count <= power + 1; count++) {
        numberAndReadBack(kind.cells(count));
      }
    }
    numberAndReadBack(kind.cells(100_000));
  }

  private static void numberAndReadBack(List<Cell> cells) {
    long[] numbers = LongStream.rangeClosed(1, cells.size()).toArray();
    long[] seen =
        atomicallyGet(
            tx -> {
              for (int i = 0; i < numbers.length; i++) {
                cells.get(i).set(tx, cells.get(i).get(tx) + numbers[i]);
              }
              return cells.stream().mapToLong(cell -> cell.get(tx)).toArray();
            });
    assertThat(seen).isEqualTo(numbers);
    assertThat(cells.stream().mapToLong(Cell::peek).toArray()).isEqualTo(numbers);
  }

  @Test
  void arraysAreMadeFromCopiesOfTheirElements() {
    long[] numbers = {1, 2};
    String[] texts = {"a", null};
    TLongArray longs = TLongArray.copyOf(numbers);
    TArray<Object> objects = TArray.<Object>of((Object[]) texts);
    numbers[0] = 0;
    texts[0] = "changed";
    atomically(tx -> objects.set(tx, 1, longs.get(tx, 0) + TLongArray.of(5, 6).get(tx, 1)));
    assertThat(List.of(objects.peek(0), objects.peek(1))).containsExactly("a", 7L);
    assertThat(TArray.copyOf(List.of("x", "y")).peek(1)).isEqualTo("y");
  }
}
