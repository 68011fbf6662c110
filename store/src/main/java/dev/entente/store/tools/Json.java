package dev.entente.store.tools;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.entente.store.json.Syntax;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.TokenStreamFactory;
import tools.jackson.core.exc.UnexpectedEndOfInputException;
import tools.jackson.core.json.JsonFactory;

/**
 * Respells JSON of any type as a codec would have written it: with no spaces, and no escapes but
 * the necessary ones. A number keeps its text. A method that fails throws {@link BadData}.
 */
final class Json {
  private static final int BRIEF_LENGTH = 60;

  /** Has no limits, since those that a store has are checked here, in plainer words. */
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .disable(TokenStreamFactory.Feature.CANONICALIZE_PROPERTY_NAMES)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(Integer.MAX_VALUE)
                  .maxNumberLength(Integer.MAX_VALUE)
                  .maxStringLength(Integer.MAX_VALUE)
                  .maxNameLength(Integer.MAX_VALUE)
                  .build())
          .build();

  private static final Json COMPACT = new Json(UnaryOperator.identity(), /* sortsFields= */ false);

  private final UnaryOperator<String> numbers;
  private final boolean sortsFields;

  private Json(UnaryOperator<String> numbers, boolean sortsFields) {
    this.numbers = numbers;
    this.sortsFields = sortsFields;
  }

  static String compact(String json) {
    return parse(json, in -> COMPACT.spell(in, 0));
  }

  /** Returns an object's fields, each with its compact JSON. */
  static Map<String, String> fields(String json) {
    return parse(
        json,
        in -> {
          if (in.currentToken() != JsonToken.START_OBJECT) {
            throw new BadData("each line must be one JSON object, in braces");
          }
          Map<String, String> fields = new LinkedHashMap<>();
          while (in.nextToken() != JsonToken.END_OBJECT) {
            String name = in.currentName();
            in.nextToken();
            fields.put(name, COMPACT.spell(in, 0));
          }
          return fields;
        });
  }

  /** Returns the text that a JSON string stands for. */
  static String unquote(String json) {
    return json.indexOf('\\') < 0
        ? json.substring(1, json.length() - 1)
        : parse(json, JsonParser::getString);
  }

  /**
   * Returns a text that two compact keys share only if they are equal, whatever their type. 1.0 and
   * 1.00 are different BigDecimals, except to a sorted map. 0.0 and -0.0 are different doubles.
   */
  static String identity(String key, boolean sorted) {
    if (key.startsWith("\"")) {
      return key;
    }
    boolean ignoresScale = sorted && !key.startsWith("{");
    UnaryOperator<String> numbers =
        text -> {
          BigDecimal number = new BigDecimal(text);
          String sign = number.signum() == 0 && text.startsWith("-0.") ? "-" : "";
          return sign + (ignoresScale ? number.stripTrailingZeros() : number);
        };
    return parse(key, in -> new Json(numbers, /* sortsFields= */ true).spell(in, 0));
  }

  static String quote(String text) {
    StringBuilder json = new StringBuilder(text.length() + 2).append('"');
    for (int i = 0; i < text.length(); ) {
      int point = text.codePointAt(i);
      i += Character.charCount(point);
      int shortEscape = "\"\\\b\t\n\f\r".indexOf(point);
      if (shortEscape >= 0) {
        json.append('\\').append("\"\\btnfr".charAt(shortEscape));
      } else if (point < ' ' || Character.getType(point) == Character.SURROGATE) {
        json.append(escape(point));
      } else {
        json.appendCodePoint(point);
      }
    }
    return json.append('"').toString();
  }

  static String escape(int character) {
    return "\\u%04X".formatted(character);
  }

  static String text(byte[] json) {
    return new String(json, UTF_8);
  }

  /** Shortens JSON for a message. */
  static String brief(String json) {
    return json.length() <= BRIEF_LENGTH ? json : json.substring(0, BRIEF_LENGTH) + "...";
  }

  private static <R> R parse(String json, Function<JsonParser, R> body) {
    try (JsonParser in = FACTORY.createParser(ObjectReadContext.empty(), json)) {
      if (in.nextToken() == null) {
        throw new BadData("the JSON is empty");
      }
      R result = body.apply(in);
      if (in.nextToken() != null) {
        throw new BadData("more follows the JSON; give each object a line of its own");
      }
      return result;
    } catch (JacksonException e) {
      throw malformed(e);
    }
  }

  private static BadData malformed(JacksonException e) {
    String cause = String.valueOf(e.getOriginalMessage());
    if (e instanceof UnexpectedEndOfInputException || cause.contains("end-of-input")) {
      return new BadData(
          "the JSON is unfinished: it was cut short, lacks a quote or a brace, or is spread over"
              + " several lines");
    }
    // The rest of Jackson's message is about its own settings.
    String plain =
        cause.replaceFirst("(?s)(: enable `| \\(not recognized as| \\(for \\w+ start).*", "");
    String column = e.getLocation() == null ? "" : " near column " + e.getLocation().getColumnNr();
    return new BadData("the JSON is malformed" + column + ": " + plain);
  }

  /** Reads the value that starts at the current token, inside {@code depth} others. */
  private String spell(JsonParser in, int depth) {
    JsonToken token = in.currentToken();
    if (token == JsonToken.VALUE_STRING) {
      return quote(in.getString());
    }
    if (!token.isStructStart()) {
      return token.isNumeric() ? numbers.apply(readable(in.getString())) : in.getString();
    }
    if (depth == Syntax.MAX_DEPTH) {
      throw new BadData(
          "the JSON is nested deeper than the limit of " + Syntax.MAX_DEPTH + " levels");
    }
    boolean isObject = token == JsonToken.START_OBJECT;
    List<String> parts = new ArrayList<>();
    while (!in.nextToken().isStructEnd()) {
      String label = "";
      if (isObject) {
        label = quote(in.currentName()) + ":";
        in.nextToken();
      }
      parts.add(label + spell(in, depth + 1));
    }
    if (isObject && sortsFields) {
      Collections.sort(parts);
    }
    return (isObject ? "{" : "[") + String.join(",", parts) + (isObject ? "}" : "]");
  }

  private static String readable(String number) {
    if (number.length() > Syntax.MAX_NUMBER_LENGTH) {
      throw new BadData(
          "a number is longer than the limit of " + Syntax.MAX_NUMBER_LENGTH + " characters");
    }
    if (number.indexOf('e') >= 0 || number.indexOf('E') >= 0) {
      try {
        var unused = new BigDecimal(number);
      } catch (NumberFormatException e) {
        throw new BadData("no type of number can hold " + brief(number));
      }
    }
    return number;
  }
}
