package dev.entente.check;

import java.util.List;

/** The types of byte and character streams. */
final class Streams {
  static final List<String> ALL =
      List.of(
          "java.io.InputStream",
          "java.io.OutputStream",
          "java.io.Reader",
          "java.io.Writer",
          "java.io.DataInput",
          "java.io.DataOutput",
          "java.util.Scanner",
          "java.util.Formatter");

  static final List<String> IN_MEMORY =
      List.of(
          "java.io.ByteArrayInputStream",
          "java.io.ByteArrayOutputStream",
          "java.io.CharArrayReader",
          "java.io.CharArrayWriter",
          "java.io.StringReader",
          "java.io.StringWriter");

  private Streams() {}
}
