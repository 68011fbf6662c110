package dev.entente.examples;

import static dev.entente.Stm.atomicallyGet;
import static dev.entente.examples.Run.assertFails;
import static dev.entente.examples.Run.run;
import static dev.entente.examples.Run.succeed;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.store.Store;
import dev.entente.store.sqlite.Folder;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class StoreImportTest {
  private static final String EXPORT =
      """
      {"format":"entente-store-export","version":1}
      {"collection":"n","kind":"counter","value":3}
      {"collection":"m","kind":"map"}
      {"collection":"m","key":"zoë","value":{"a":[1.50,"x\\ty"]}}
      {"collection":"o","kind":"sortedMap"}
      {"collection":"o","key":1.0,"value":1}
      {"collection":"s","kind":"set"}
      {"collection":"s","key":{"x":0,"y":2.5}}
      {"collection":"q","kind":"queue","closed":false}
      {"collection":"q","value":1}
      {"end":true}
      """;

  @TempDir Path directory;
  private Path file;
  private Path folder;

  @BeforeEach
  void nameFiles() {
    file = directory.resolve("edited.jsonl");
    folder = directory.resolve("store");
  }

  static Stream<String> edits() {
    return Stream.of(
        EXPORT.strip(),
        EXPORT.replace("\n", "\r\n"),
        EXPORT.replace("\n", "\r"),
        "\n" + EXPORT.replace("\n", " \t\n\n\u00A0\n\uFEFF  ") + "\u001A",
        EXPORT.replace(":", " :\t").replace(",", ", "),
        EXPORT.replace("ë", "\\u00eb").replace("\\t", "\\u0009").replace("\"m\"", "\"\\u006d\""),
        EXPORT.replaceAll("\\{(\"(?:collection|format)\":\"[^\"]+\"),(.*)}", "{$2,$1}"),
        EXPORT.replace(",\"closed\":false", ""),
        EXPORT.replaceAll("(?s)(\\{\"collection\":\"m\",\"key[^\n]*\n)(.*)", "$2$1"));
  }

  @ParameterizedTest
  @MethodSource("edits")
  void anotherLayoutGivesTheSameStore(String text) throws IOException {
    assertImportsAsExport(text.getBytes(UTF_8));
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-32LE,true",
    "UTF-32BE,true",
    "UTF-16LE,false",
    "UTF-16BE,false"
  })
  void anotherEncodingGivesTheSameStore(Charset charset, boolean marked) throws IOException {
    assertImportsAsExport(((marked ? "\uFEFF" : "") + EXPORT).getBytes(charset));
  }

  @Test
  void aCodePageIsNotGuessed() throws IOException {
    assertRefused(EXPORT.getBytes(ISO_8859_1), ":4: column 28 has a NUL, or bytes that are not");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE"})
  void aFileThatIsCutAnywhereIsRefused(Charset charset) throws IOException {
    String small = EXPORT.replaceAll(".*\"[nosq]\".*\n", "").strip();
    byte[] whole = small.getBytes(charset);
    for (int length = 0; length < whole.length; length += charset.equals(UTF_8) ? 1 : 7) {
      Files.write(file, Arrays.copyOf(whole, length));
      assertFails(run("store", "import", file, folder), 1, file + ":");
      assertThat(new Folder(folder).hasStore()).isFalse();
    }
    assertRefused(small.replace("\n{\"end\":true}", "").getBytes(charset), ":3: the file stops");
    assertRefused(
        small.replace("}\n{\"end\":true}", "").getBytes(charset), ":3: the JSON is unfin");
    Files.write(file, whole);
    succeed("store", "import", file, folder);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {"collection":"m","key":"zo\\u00EB","value":1}  | "m" has the key "zoë" on line 4 already
          {"collection":"o","key":1.00,"value":1}         | "o" has the key 1.00 on line 6 already
          {"collection":"s","key":{"y":25e-1,"x":-0}}     | "s" has the key {"y":25e-1,"x":-0} on line 8
          {"collection":"m","key":null,"value":1}         | a map cannot have the key null
          {"collection":"s","key":[1]}                    | a set cannot have the key [1]
          {"collection":"m","key":"b","value":null}       | the value is null
          {"collection":"q","value":null}                 | the value is null
          {"collection":"m","key":"b"}                    | the field "value" is missing
          {"collection":"m","key":"b","vaule":1}          | the field "vaule" does not belong
          {"collection":"q","key":0,"value":1}            | the field "key" does not belong
          {"collection":"q","value":{"a":1,"a":2}}        | Duplicate
          {"collection":"q","value":1,"value":2}          | Duplicate
          {"collection":"q","value":1e99999999999}        | no type of number can hold
          {"collection":"q","value":NaN}                  | malformed near column
          {"collection":"q","value":1,}                   | malformed near column
          {"collection":"q","value":1}{"end":true}        | a line of its own
          {"collection":"x","value":1}                    | no earlier line gives the "kind" of "x"
          {"collection":"n","value":1}                    | "n" has its one value on line 2
          {"collection":"m","kind":"set"}                 | "m" was declared on line 3
          {"collection":"x","kind":"list"}                | the kind "list" is not one of variable,
          {"collection":7,"kind":"map"}                   | "collection" must be a string, not 7
          {"collection":"x","kind":"variable"}            | the field "value" is missing
          {"collection":"x","kind":"queue","closed":"no"} | "closed" must be true or false
          {"collection":"x","kind":"counter","value":1.0} | a counter holds a whole number
          {"collection":"x","kind":"counter","value":9223372036854775808} | fits in a long
          {"format":"entente-store-export","version":1}   | a second export starts here
          [1]                                             | must be one JSON object
          """)
  void aBadLineIsNamedWithItsCause(String line, String cause) throws IOException {
    assertThat(assertRefused((EXPORT + "\n" + line).getBytes(UTF_8), ":13: "))
        .contains(cause)
        .doesNotContain("Feature");
  }

  @Test
  void anotherFormatMakesNoFolder() throws IOException {
    assertRefused(new byte[0], ":1: the file is empty");
    assertRefused("{\"a\":1}".getBytes(UTF_8), ":1: an export starts with {\"format\"");
    assertRefused(EXPORT.replace("n\":1", "n\":2").getBytes(UTF_8), ":1: the export has version 2");
    assertThat(folder).doesNotExist();
  }

  @Test
  void theLimitsAreThoseOfTheStore() throws IOException {
    String key = "é".repeat(511);
    String deep = "[".repeat(500) + "]".repeat(500);
    String digits = "7".repeat(10_000);
    String lines =
        EXPORT
            + """
            {"collection":"long","kind":"map"}
            {"collection":"long","key":"%s","value":%s}
            {"collection":"deep","kind":"variable","value":%s}
            """;
    assertRefused(lines.formatted(key + "x", digits, deep).getBytes(UTF_8), ":13: the key is long");
    assertRefused(lines.formatted(key, digits + 7, deep).getBytes(UTF_8), ":13: a number is long");
    assertRefused(
        lines.formatted(key, digits, "[" + deep + "]").getBytes(UTF_8), ":14: the JSON is nested");
    assertRefused(
        EXPORT.replace("\"n\"", "\"x" + key + "\"").getBytes(UTF_8), ":2: Cannot store the name");

    Files.writeString(file, lines.formatted(key, digits, deep));
    succeed("store", "import", file, folder);
    try (Store store = Store.open(folder)) {
      var map = store.map("long", String.class, BigInteger.class);
      boolean found = atomicallyGet(tx -> map.containsKey(tx, key));
      assertThat(found).isTrue();
      assertThat(store.variable("deep", Object.class, null).peek()).isInstanceOf(List.class);
    }
  }

  @Test
  void theManualsExampleComesBackAsItIs() throws IOException {
    String page = Files.readString(Path.of("../docs/store-tools.md"));
    String example = page.replaceAll("(?s).*?```json\r?\n(.*?)```.*", "$1").replace("\r", "");
    Files.writeString(file, example);
    succeed("store", "import", file, folder);
    assertThat(exported()).isEqualTo(example);
  }

  private void assertImportsAsExport(byte[] bytes) throws IOException {
    Files.write(file, bytes);
    succeed("store", "import", file, folder);
    assertThat(exported()).isEqualTo(EXPORT);
  }

  private String exported() throws IOException {
    succeed("store", "export", folder, directory.resolve("again"));
    return Files.readString(directory.resolve("again"));
  }

  private String assertRefused(byte[] bytes, String cause) throws IOException {
    Files.write(file, bytes);
    Run run = run("store", "import", file, folder);
    assertFails(run, 1, file + cause);
    assertThat(new Folder(folder).hasStore()).isFalse();
    return run.err();
  }
}
