package dev.entente.examples.board;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.fail;

import java.io.ByteArrayInputStream;
import java.io.IOException;

/** Boards for tests, read from a file called b.txt that must give no warning. */
public final class Boards {
  private Boards() {}

  public static Board parse(String text) throws IOException, BoardException {
    return parse(text.getBytes(UTF_8));
  }

  static Board parse(byte[] bytes) throws IOException, BoardException {
    return BoardReader.read("b.txt", new ByteArrayInputStream(bytes), warning -> fail(warning));
  }
}
