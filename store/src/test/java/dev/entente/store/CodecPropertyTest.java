package dev.entente.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.store.CodecSamples.Circle;
import dev.entente.store.CodecSamples.Figure;
import dev.entente.store.CodecSamples.Group;
import dev.entente.store.CodecSamples.Mark;
import dev.entente.store.CodecSamples.Nothing;
import dev.entente.store.CodecSamples.Point;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

/** Random values, from a fixed seed, come back equal as JSON that a database's text can hold. */
class CodecPropertyTest {
  record Sample(
      String text,
      char letter,
      long whole,
      float single,
      double real,
      BigDecimal decimal,
      ZonedDateTime zoned,
      Duration duration,
      YearMonth month,
      Map<String, Figure> byName,
      Map<Point, Optional<String>> byPoint) {}

  private final Random random = new Random(15);
  private final List<String> zones = List.copyOf(new TreeSet<>(ZoneId.getAvailableZoneIds()));

  @Test
  void valuesComeBackEqual() throws CharacterCodingException {
    Codec<Sample> plain = Codec.json(Sample.class);
    Codec<Sample> upgrading = plain.upgrading(node -> node);
    for (int i = 0; i < 700; i++) {
      Sample sample = sample(zones.get(i % zones.size()));
      roundTrip(plain, sample);
      roundTrip(upgrading, sample);
    }
  }

  @Test
  void stringsAndWholeNumbersComeBackEqual() throws CharacterCodingException {
    for (int i = 0; i < 700; i++) {
      roundTrip(Codec.json(String.class), string());
      roundTrip(Codec.json(Long.class), random.nextLong() >> random.nextInt(64));
      roundTrip(Codec.json(Integer.class), random.nextInt() >> random.nextInt(32));
    }
  }

  private static <T> void roundTrip(Codec<T> codec, T value) throws CharacterCodingException {
    byte[] json = codec.encode("things", value);
    String text = StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(json)).toString();
    assertThat(text).doesNotContain("\0", "\n");
    assertThat(codec.decode("things", json, 0, json.length)).isEqualTo(value);
  }

  private Sample sample(String zone) {
    return new Sample(
        string(),
        (char) random.nextInt(),
        random.nextLong(),
        Float.intBitsToFloat(random.nextInt()),
        Double.longBitsToDouble(random.nextLong()),
        new BigDecimal(new BigInteger(random.nextInt(200), random), random.nextInt(-40, 40)),
        Instant.ofEpochSecond(random.nextLong() >> 29, random.nextInt()).atZone(ZoneId.of(zone)),
        Duration.ofSeconds(random.nextLong() >> random.nextInt(1, 64), random.nextInt()),
        YearMonth.of(random.nextInt() >> random.nextInt(2, 32), random.nextInt(1, 13)),
        Map.of(string(), figure(3)),
        Map.of(new Point(random.nextInt(), 0), Optional.of(string()).filter(s -> s.length() > 2)));
  }

  private Figure figure(int depth) {
    return switch (random.nextInt(depth == 0 ? 3 : 5)) {
      case 0 -> Mark.DOT;
      case 1 -> new Nothing();
      case 2 -> new Circle(Math.scalb(1.0, random.nextInt(-1080, 1030)));
      default -> new Group(figure(depth - 1), List.of(figure(depth - 1), figure(depth - 1)));
    };
  }

  private String string() {
    String awkward = "ab\"\\/\0\n\177é\uD83D\uDE00\uFFFD";
    StringBuilder text = new StringBuilder();
    for (int i = random.nextInt(8); i > 0; i--) {
      text.append(
          random.nextInt(4) == 0
              ? (char) random.nextInt()
              : awkward.charAt(random.nextInt(awkward.length())));
    }
    return text.toString();
  }
}
