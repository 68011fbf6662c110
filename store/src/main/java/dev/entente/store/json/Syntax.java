package dev.entente.store.json;

import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.StreamWriteConstraints;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.core.TokenStreamFactory;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonFactoryBuilder;
import tools.jackson.core.json.JsonReadFeature;
import tools.jackson.core.json.JsonWriteFeature;

/** Turns tokens into UTF-8 and back, with every feature and limit of Jackson set here. */
public final class Syntax {
  public static final int MAX_VALUE_BYTES = 64 << 20;
  public static final int MAX_KEY_BYTES = 1024;
  public static final int MAX_DEPTH = 500;
  public static final int MAX_NUMBER_LENGTH = 10_000;

  private static final String REPAIR = "Correct the stored JSON, or restore a backup";
  private static final JsonFactory FACTORY = factory();

  private Syntax() {}

  private static JsonFactory factory() {
    JsonFactoryBuilder builder = JsonFactory.builder();
    // Every feature is off unless it is named, including any that a later version adds.
    for (TokenStreamFactory.Feature feature : TokenStreamFactory.Feature.values()) {
      builder.disable(feature);
    }
    for (StreamReadFeature feature : StreamReadFeature.values()) {
      builder.disable(feature);
    }
    for (JsonReadFeature feature : JsonReadFeature.values()) {
      builder.disable(feature);
    }
    for (StreamWriteFeature feature : StreamWriteFeature.values()) {
      builder.disable(feature);
    }
    for (JsonWriteFeature feature : JsonWriteFeature.values()) {
      builder.disable(feature);
    }
    return builder
        .enable(JsonWriteFeature.QUOTE_PROPERTY_NAMES)
        .enable(JsonWriteFeature.WRITE_HEX_UPPER_CASE)
        .streamWriteConstraints(StreamWriteConstraints.builder().maxNestingDepth(MAX_DEPTH).build())
        .streamReadConstraints(
            StreamReadConstraints.builder()
                .maxNestingDepth(MAX_DEPTH)
                .maxNumberLength(MAX_NUMBER_LENGTH)
                .maxStringLength(MAX_VALUE_BYTES)
                .maxNameLength(MAX_VALUE_BYTES)
                .maxDocumentLength(-1)
                .maxTokenCount(-1)
                .build())
        .build();
  }

  /** Returns what the body writes, which must fit in {@code limit} bytes. */
  static byte[] write(int limit, Consumer<JsonGenerator> body) {
    Output output = new Output(limit);
    try (JsonGenerator out = FACTORY.createGenerator(ObjectWriteContext.empty(), output)) {
      body.accept(out);
    } catch (StreamConstraintsException e) {
      throw new Refusal(
          "it contains itself, or is nested deeper than the limit of " + MAX_DEPTH + " levels",
          "Flatten it, for example into a list",
          e);
    }
    return output.toBytes();
  }

  /** Returns what the body reads from one JSON value, starting at its first token. */
  static <R extends @Nullable Object> R read(
      byte[] json, int offset, int length, Function<JsonParser, R> body) {
    // A parser of text needs no table of names, which the keys of stored maps would fill.
    try (JsonParser in =
        FACTORY.createParser(ObjectReadContext.empty(), text(json, offset, length))) {
      if (in.nextToken() == null) {
        throw new Refusal("the stored JSON is empty", REPAIR);
      }
      R value = body.apply(in);
      if (in.nextToken() != null) {
        throw new Refusal("the stored JSON goes on after its value", REPAIR);
      }
      return value;
    } catch (JacksonException e) {
      throw new Refusal(
          "the stored JSON is malformed or past a limit: " + e.getOriginalMessage(), REPAIR, e);
    }
  }

  static boolean isHalfAPair(int codePoint) {
    return Character.MIN_SURROGATE <= codePoint && codePoint <= Character.MAX_SURROGATE;
  }

  static Refusal repeated(String name) {
    return new Refusal("the stored JSON has the field \"" + Shape.brief(name) + "\" twice", REPAIR);
  }

  private static String text(byte[] json, int offset, int length) {
    String text = new String(json, offset, length, StandardCharsets.UTF_8);
    if (text.indexOf(0xFFFD) >= 0) { // stored as such, or put in the place of a malformed sequence
      try {
        return StandardCharsets.UTF_8
            .newDecoder()
            .decode(ByteBuffer.wrap(json, offset, length))
            .toString();
      } catch (CharacterCodingException e) {
        throw new Refusal("the stored JSON is not UTF-8", REPAIR, e);
      }
    }
    return text;
  }

  /** Collects text, and stops a value that is too large before it can fill the heap. */
  private static final class Output extends Writer {
    private final StringBuilder text = new StringBuilder(0);
    private final int limit;

    Output(int limit) {
      this.limit = limit;
    }

    @Override
    public void write(char[] chars, int offset, int length) {
      requireFits((long) text.length() + length);
      text.append(chars, offset, length);
    }

    @Override
    public void flush() {}

    @Override
    public void close() {}

    /** Escapes each half of a surrogate pair that stands alone, which UTF-8 cannot hold. */
    byte[] toBytes() {
      StringBuilder escaped = new StringBuilder(0);
      int copied = 0;
      for (int i = 0; i < text.length(); ) {
        int point = text.codePointAt(i);
        if (isHalfAPair(point)) {
          escaped.append(text, copied, i).append("\\u");
          escaped.append(Integer.toHexString(point).toUpperCase(Locale.ROOT));
          copied = i + 1;
        }
        i += Character.charCount(point);
      }
      StringBuilder whole = copied == 0 ? text : escaped.append(text, copied, text.length());
      byte[] bytes = whole.toString().getBytes(StandardCharsets.UTF_8);
      requireFits(bytes.length);
      return bytes;
    }

    private void requireFits(long size) {
      if (size > limit) {
        throw new Refusal(
            "its JSON is longer than the limit of " + limit + " bytes",
            limit == MAX_KEY_BYTES
                ? "Use a shorter key, such as a digest"
                : "Split it into several entries");
      }
    }
  }
}
