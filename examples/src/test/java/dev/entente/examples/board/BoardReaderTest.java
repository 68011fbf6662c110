package dev.entente.examples.board;

import static dev.entente.examples.board.Boards.parse;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.io.ByteArrayInputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class BoardReaderTest {
  private static final String SAMPLE = "B 10 4\nP 5 1\nJ 1 2 9 3\nJ 0 0 1 2\nE\n";

  static Stream<String> spellings() {
    return Stream.of(
        SAMPLE,
        SAMPLE.replace("\n", "\r\n"),
        SAMPLE.replace("\n", "\r"),
        SAMPLE.replace(" ", "\t"),
        SAMPLE.replace(" ", "\u00a0"),
        SAMPLE.replace("\n", "  \n\n \t"),
        SAMPLE.replace("\n", "# J 0 0 1 1\n"),
        SAMPLE.replace("E\n", ""),
        SAMPLE.replace("\nE\n", ""),
        SAMPLE.replace("9", "+009"),
        SAMPLE.toLowerCase(Locale.ROOT),
        "# title\n\n" + SAMPLE + "\n# end\n",
        SAMPLE + "\u001a");
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void readsEverySpellingAlike(String text) throws Exception {
    assertIsSample(parse(text));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void detectsUnicodeWithOrWithoutAByteOrderMark(Charset charset) throws Exception {
    assertIsSample(parse(SAMPLE.getBytes(charset)));
    assertIsSample(parse(("\ufeff" + SAMPLE).getBytes(charset)));
  }

  @Test
  void commentsMayUseALegacyCodePage() throws Exception {
    assertIsSample(parse(("# carte mère é\n" + SAMPLE).getBytes(ISO_8859_1)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          ""                      | 1 | no records
          P 1 1                   | 1 | starts with 'B width height', not 'P'
          B 5                     | 1 | expected 'B width height', not 'B 5'
          B 0 5                   | 1 | width '0' must be at least 1
          B 5 2049                | 1 | height '2049' is too large; the limit is 2048
          B 4294967301 5          | 1 | is too large
          B 5 5/B 5 5             | 2 | a second B record
          B 5 5//Q 1              | 3 | unknown record 'Q'
          B 5 5/P 1 1 1           | 2 | expected 'P x y'
          B 5 5/J 1 1 2           | 2 | expected 'J x1 y1 x2 y2'
          B 5 5/E 1               | 2 | expected 'E'
          B 5 5/P 1.5 1           | 2 | x '1.5' is not a whole number
          B 5 9/P 5 1             | 2 | x '5' is outside the board; the range is 0 to 4
          B 9 5/J 0 0 1 5         | 2 | y '5' is outside the board; the range is 0 to 4
          B 5 5/P -1 1            | 2 | x '-1' is outside
          B 5 5/P 18446744073709551617 1 | 2 | is outside
          B 5 1/J 0 0 4 0/P 2 0   | 2 | unroutable: pads block every path from 0,0 to 4,0
          B 5 1/J 1 0 2 0/J 0 0 4 0 | 3 | unroutable
          B 2 2/P 0 0/P 1 1/J 1 0 0 1 | 4 | unroutable
          """)
  void namesTheFileTheLineAndTheCause(String lines, int line, String cause) {
    for (String lineEnd : List.of("\n", "\r\n", "\r")) {
      assertRejected(lines.replace("/", lineEnd), line, cause);
    }
  }

  @Test
  void acceptsBoardsUpToTheLimits() throws Exception {
    assertThat(parse("B 2048 1").width()).isEqualTo(Board.MAX_SIDE);
    String full = "B 2 1\n" + "J 0 0 1 0\n".repeat(Board.MAX_ROUTES);
    assertRejected(full + "J 0 0 1 0", Board.MAX_ROUTES + 2, "the limit is 100000");
  }

  @Test
  void rejectsFilesThatAreNotText() {
    assertRejected("B 5 5\nP\0", 2, "binary data");
    assertRejected("x".repeat(RecordScanner.MAX_LINE_LENGTH + 1), 1, "line is longer");
  }

  @Test
  void quotesNeitherControlCharactersNorLongText() {
    assertRejected("\u001b" + "x".repeat(500), 1, "'?" + "x".repeat(23) + "...'");
  }

  @Test
  void warnsOfRecordsAfterTheEnd() throws Exception {
    List<String> warnings = new ArrayList<>();
    var bytes = new ByteArrayInputStream((SAMPLE + "J 3 3 4 3\n").getBytes(UTF_8));
    assertIsSample(BoardReader.read("b.txt", bytes, warnings::add));
    assertThat(warnings).containsExactly("b.txt:6: ignoring everything after E");
  }

  private static void assertIsSample(Board board) {
    assertThat(board.width()).isEqualTo(10);
    assertThat(board.height()).isEqualTo(4);
    assertThat(board.pads()).containsExactly(0, 15, 21, 39);
    assertThat(board.routes()).containsExactly(new Route(21, 39), new Route(0, 21));
  }

  private static void assertRejected(String text, int line, String cause) {
    assertThatExceptionOfType(BoardException.class)
        .isThrownBy(() -> parse(text))
        .withMessageStartingWith("b.txt:" + line + ": ")
        .withMessageContaining(cause);
  }
}
