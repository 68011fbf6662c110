package dev.entente.examples.board;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Splits a board file into the fields of its records. Everything about how the text was saved ends
 * here: encodings, line endings, spacing, comments and blank lines.
 */
final class RecordScanner {
  /** Bounds the memory that a file with no line breaks can take. */
  static final int MAX_LINE_LENGTH = 100_000;

  private static final int SIGNATURE_BYTES = 4;

  /** A byte-order mark, a zero-width space and the end-of-file mark of DOS all count as spaces. */
  private static final Pattern FIELD = Pattern.compile("[^\\s\\h\\x{FEFF}\\x{200B}\\x1A]+");

  private final String file;
  private final Reader text;
  private long line;
  private boolean afterCarriageReturn;
  private boolean exhausted;

  RecordScanner(String file, InputStream bytes) throws IOException {
    var rewindable = new PushbackInputStream(bytes, SIGNATURE_BYTES);
    byte[] signature = rewindable.readNBytes(SIGNATURE_BYTES);
    rewindable.unread(signature);
    this.file = file;
    this.text = new BufferedReader(new InputStreamReader(rewindable, charsetOf(signature)));
  }

  /** The fields of the next record, or none at the end of the file. */
  List<String> next() throws IOException, BoardException {
    while (!exhausted) {
      String content = readLine();
      int comment = content.indexOf('#');
      String record = comment < 0 ? content : content.substring(0, comment);
      List<String> fields = FIELD.matcher(record).results().map(MatchResult::group).toList();
      if (!fields.isEmpty()) {
        return fields;
      }
    }
    return List.of();
  }

  /** The number of the line last read, counting from 1. */
  long line() {
    return line;
  }

  /** A fault on the line last read. */
  BoardException fault(String cause) {
    return new BoardException(file, line, cause);
  }

  private String readLine() throws IOException, BoardException {
    line++;
    var content = new StringBuilder();
    int character = text.read();
    if (afterCarriageReturn && character == '\n') {
      character = text.read();
    }
    while (character >= 0 && character != '\n' && character != '\r') {
      if (character == 0) {
        throw fault("this is binary data, not a board in text form");
      }
      if (content.length() == MAX_LINE_LENGTH) {
        throw fault("the line is longer than the limit of " + MAX_LINE_LENGTH + " characters");
      }
      content.append((char) character);
      character = text.read();
    }
    afterCarriageReturn = character == '\r';
    exhausted = character < 0;
    return content.toString();
  }

  /**
   * A board starts with a byte-order mark or an ASCII character, and either gives a wide encoding
   * away. Other text is read as UTF-8: a legacy code page can differ from that only in comments.
   */
  private static Charset charsetOf(byte[] signature) {
    String hex = HexFormat.of().formatHex(signature);
    if (hex.matches("fffe0000|..000000")) {
      return Charset.forName("UTF-32LE");
    }
    if (hex.matches("0000feff|000000..")) {
      return Charset.forName("UTF-32BE");
    }
    if (hex.matches("(fffe|..00).*")) {
      return UTF_16LE;
    }
    return hex.matches("(feff|00..).*") ? UTF_16BE : UTF_8;
  }
}
