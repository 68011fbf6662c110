package dev.entente.store.json;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.function.Function;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.io.NumberOutput;

/** Writes numbers alike in every JVM, and reads them only into types that can hold them. */
final class Numbers {
  /** Any decimal of this many digits survives the trip through a double, or through a float. */
  private static final int DOUBLE_DIGITS = 15;

  private static final int FLOAT_DIGITS = 6;

  private Numbers() {}

  static void write(JsonGenerator out, Number number) {
    if (number instanceof Double || number instanceof Float) {
      if (Double.isFinite(number.doubleValue())) {
        out.writeNumber(shortest(number));
      } else {
        out.writeString(number.toString());
      }
    } else if (number instanceof BigDecimal || number instanceof BigInteger) {
      String text = number.toString();
      if (text.length() > Syntax.MAX_NUMBER_LENGTH) {
        throw new Refusal(
            "a number is longer than the limit of " + Syntax.MAX_NUMBER_LENGTH + " characters",
            "Round it, or store it as a string");
      }
      out.writeNumber(text);
    } else {
      out.writeNumber(number.longValue());
    }
  }

  static long whole(JsonParser in, long min, long max, String wanted) {
    Shape.expect(in, JsonToken.VALUE_NUMBER_INT, wanted);
    if (in.getNumberType() != JsonParser.NumberType.BIG_INTEGER) {
      long value = in.getLongValue();
      if (min <= value && value <= max) {
        return value;
      }
    }
    throw Shape.unexpected(in, wanted);
  }

  static BigInteger readBigInteger(JsonParser in) {
    Shape.expect(in, JsonToken.VALUE_NUMBER_INT, "a BigInteger");
    return new BigInteger(in.getString());
  }

  static BigDecimal readBigDecimal(JsonParser in) {
    if (!in.currentToken().isNumeric()) {
      throw Shape.unexpected(in, "a BigDecimal");
    }
    return new BigDecimal(in.getString());
  }

  static Double readDouble(JsonParser in) {
    return readFloating(in, Double::valueOf, DOUBLE_DIGITS, "a double");
  }

  static Float readFloat(JsonParser in) {
    return readFloating(in, Float::valueOf, FLOAT_DIGITS, "a float");
  }

  private static <N extends Number> N readFloating(
      JsonParser in, Function<String, N> parse, int safeDigits, String wanted) {
    String text = in.getString();
    if (in.currentToken().isNumeric()) {
      N value = parse.apply(text);
      boolean plain = text.indexOf('E') < 0 && text.indexOf('e') < 0;
      if ((plain && text.length() <= safeDigits) || holds(value, text)) {
        return value;
      }
    } else if (text.equals("NaN") || text.equals("Infinity") || text.equals("-Infinity")) {
      return parse.apply(text);
    }
    throw Shape.unexpected(in, wanted);
  }

  /** Returns whether a float or a double agrees with every digit of the text. */
  static boolean holds(Number value, String text) {
    if (!Double.isFinite(value.doubleValue())) {
      return false;
    }
    String shortest = shortest(value);
    if (shortest.equals(text)) {
      return true;
    }
    BigDecimal stored = new BigDecimal(text);
    BigDecimal exact = new BigDecimal(value.doubleValue());
    return stored.compareTo(new BigDecimal(shortest)) == 0
        || stored.compareTo(exact.round(new MathContext(stored.precision()))) == 0;
  }

  /**
   * Prints the fewest digits that identify the value, which toString fails to do before Java 19.
   * Printers disagree about the smallest subnormal numbers, so subnormals get 17 digits.
   */
  private static String shortest(Number value) {
    double size = Math.abs(value.doubleValue());
    if (size != 0 && size < (value instanceof Float ? Float.MIN_NORMAL : Double.MIN_NORMAL)) {
      return new BigDecimal(value.doubleValue()).round(new MathContext(17)).toString();
    }
    return value instanceof Float
        ? NumberOutput.toString(value.floatValue(), true)
        : NumberOutput.toString(value.doubleValue(), true);
  }
}
