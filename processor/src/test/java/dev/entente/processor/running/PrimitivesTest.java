package dev.entente.processor.running;

import static dev.entente.Stm.atomically;
import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.Struct;
import dev.entente.Txn;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PrimitivesTest {
  @Struct
  @NullMarked
  interface Primitives {
    boolean flag(Txn tx);

    void setFlag(Txn tx, boolean value);

    byte tiny(Txn tx);

    void setTiny(Txn tx, byte value);

    short small(Txn tx);

    void setSmall(Txn tx, short value);

    char letter(Txn tx);

    void setLetter(Txn tx, char value);

    int count(Txn tx);

    void setCount(Txn tx, int value);

    long total(Txn tx);

    void setTotal(Txn tx, long value);

    float ratio(Txn tx);

    void setRatio(Txn tx, float value);

    double weight(Txn tx);

    void setWeight(Txn tx, double value);
  }

  @ParameterizedTest
  @ValueSource(
      longs = {
        0,
        -1,
        Long.MAX_VALUE,
        Long.MIN_VALUE, // -0.0
        0x8000_0000L, // -0.0f
        0x8080,
        0x7ff8_1234_7fc5_4321L, // NaNs with payloads
      })
  void everyPrimitiveKeepsEveryBit(long bits) {
    Primitives source = filledWith(bits);
    Primitives copy = filledWith(~bits);
    atomically(
        tx -> {
          assertHolds(tx, source, bits);
          copy.setFlag(tx, source.flag(tx));
          copy.setTiny(tx, source.tiny(tx));
          copy.setSmall(tx, source.small(tx));
          copy.setLetter(tx, source.letter(tx));
          copy.setCount(tx, source.count(tx));
          copy.setTotal(tx, source.total(tx));
          copy.setRatio(tx, source.ratio(tx));
          copy.setWeight(tx, source.weight(tx));
          assertHolds(tx, copy, bits);
        });
    atomically(tx -> assertHolds(tx, copy, bits));
  }

  private static Primitives filledWith(long bits) {
    return PrimitivesTest_PrimitivesStruct.of(
        bits < 0,
        (byte) bits,
        (short) bits,
        (char) bits,
        (int) bits,
        bits,
        Float.intBitsToFloat((int) bits),
        Double.longBitsToDouble(bits));
  }

  private static void assertHolds(Txn tx, Primitives struct, long bits) {
    assertThat(struct.flag(tx)).isEqualTo(bits < 0);
    assertThat(struct.tiny(tx)).isEqualTo((byte) bits);
    assertThat(struct.small(tx)).isEqualTo((short) bits);
    assertThat(struct.letter(tx)).isEqualTo((char) bits);
    assertThat(struct.count(tx)).isEqualTo((int) bits);
    assertThat(struct.total(tx)).isEqualTo(bits);
    assertThat(Float.floatToRawIntBits(struct.ratio(tx))).isEqualTo((int) bits);
    assertThat(Double.doubleToRawLongBits(struct.weight(tx))).isEqualTo(bits);
  }
}
