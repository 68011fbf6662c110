package dev.entente.store.tools;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** The lines of a file, whichever form of Unicode, line endings and padding it was saved with. */
final class SavedText {
  private static final int SIGNATURE_BYTES = 4;

  /** Stands for bytes that do not decode, so that their line is known. No JSON has it raw. */
  private static final String UNDECODED = "\0";

  private final Charset charset;
  private final BufferedReader reader;
  private long read;
  private long number = 1;

  SavedText(InputStream bytes) throws IOException {
    PushbackInputStream rewindable = new PushbackInputStream(bytes, SIGNATURE_BYTES);
    byte[] signature = rewindable.readNBytes(SIGNATURE_BYTES);
    rewindable.unread(signature);
    charset = charsetOf(HexFormat.of().formatHex(signature));
    reader =
        new BufferedReader(
            new InputStreamReader(
                rewindable,
                charset
                    .newDecoder()
                    .onMalformedInput(CodingErrorAction.REPLACE)
                    .replaceWith(UNDECODED)));
  }

  /** Returns the next line that is not blank, or null at the end. */
  @Nullable String next() throws IOException {
    for (String line = reader.readLine(); line != null; line = reader.readLine()) {
      read++;
      int start = 0;
      int end = line.length();
      while (start < end && isPadding(line.charAt(start))) {
        start++;
      }
      while (start < end && isPadding(line.charAt(end - 1))) {
        end--;
      }
      if (start < end) {
        number = read;
        requireDecoded(line);
        return " ".repeat(start) + line.substring(start, end); // The columns stay as they were.
      }
    }
    return null;
  }

  /** Returns the number of the last line that was not blank, counting from 1. */
  long number() {
    return number;
  }

  private void requireDecoded(String line) {
    int at = line.indexOf(UNDECODED);
    if (at == line.length() - 1) {
      throw new BadData("the line ends in part of a character, so the file was cut short");
    }
    if (at >= 0) {
      throw new BadData(
          "column %d has a NUL, or bytes that are not %s; save the file as UTF-8"
              .formatted(at + 1, charset));
    }
  }

  /** Spaces, and also a byte-order mark, a zero-width space and the end-of-file mark of DOS. */
  private static boolean isPadding(char c) {
    return Character.isWhitespace(c)
        || Character.isSpaceChar(c)
        || c == 0xFEFF
        || c == 0x200B
        || c == 0x1A;
  }

  /** The text starts with a byte-order mark or with ASCII, and either shows a wide encoding. */
  private static Charset charsetOf(String hex) {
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
