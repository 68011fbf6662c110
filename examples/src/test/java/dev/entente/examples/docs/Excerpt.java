package dev.entente.examples.docs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * The lines between an opening and a closing line.
 *
 * @param place the file and the number of the opening line
 * @param code the lines, as they are typed
 */
record Excerpt(String place, String code) {
  private static final Pattern OPENING_FENCE =
      Pattern.compile("(?i)\\s*(```+|~~~+)\\s*java(\\s.*)?");
  private static final Pattern CLOSING_FENCE = Pattern.compile("\\s*(```+|~~~+)\\s*");
  private static final Pattern OPENING_MARK = Pattern.compile("\\s*// sample");
  private static final Pattern CLOSING_MARK = Pattern.compile("\\s*// end sample");

  /** Returns the Java blocks of a Markdown file. */
  static List<Excerpt> blocks(Path page) throws IOException {
    return between(OPENING_FENCE, CLOSING_FENCE, page);
  }

  /** Returns the marked regions of a Java file. */
  static List<Excerpt> regions(Path source) throws IOException {
    return between(OPENING_MARK, CLOSING_MARK, source);
  }

  /** Whether the other's code is part of this one's, whatever the layout of either. */
  boolean shows(Excerpt other) {
    return code.replaceAll("\\s", "").contains(other.code.replaceAll("\\s", ""));
  }

  private static List<Excerpt> between(Pattern opening, Pattern closing, Path file)
      throws IOException {
    List<Excerpt> excerpts = new ArrayList<>();
    List<String> lines = Files.readAllLines(file);
    int start = -1;
    for (int index = 0; index < lines.size(); index++) {
      if (start < 0 && opening.matcher(lines.get(index)).matches()) {
        start = index + 1;
      } else if (start >= 0 && closing.matcher(lines.get(index)).matches()) {
        String code = String.join("\n", lines.subList(start, index)) + "\n";
        excerpts.add(new Excerpt(file + ":" + start, code));
        start = -1;
      }
    }
    if (start >= 0) {
      throw new IllegalArgumentException(file + ":" + start + " is never closed");
    }
    return excerpts;
  }
}
