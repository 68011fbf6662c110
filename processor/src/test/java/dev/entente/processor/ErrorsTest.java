package dev.entente.processor;

import static com.google.testing.compile.CompilationSubject.assertThat;
import static dev.entente.processor.Javac.compile;
import static dev.entente.processor.Javac.source;
import static java.util.stream.Collectors.joining;

import com.google.testing.compile.Compilation;
import java.util.stream.IntStream;
import javax.tools.JavaFileObject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ErrorsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          # A sound line            | the offending line | how to mend it
          int id();                 | long size(Txn tx); | Add 'void setSize(Txn tx, long value)'
          int id();                 | long getSize(Txn tx); | Add 'void setSize(Txn tx, long value)'
          int id();                 | void setSize(Txn tx, long v); | Add 'long size(Txn tx)'
          long size(Txn tx);        | void setSize(Txn tx, int v); | Change its value to long
          long size(Txn tx);        | void setSize(long v); | setSize is not an accessor
          long size(Txn tx);        | long setSize(Txn tx, long v); | setSize is not an accessor
          int id();                 | void close(); | make this a default method
          int id();                 | <T> T item(); | Move them to the interface
          void setX(Txn tx, int v); | int x(); | Give it a Txn parameter, or remove setX
          int id();                 | Object clone(); | java.lang.Object. Rename it
          int id();                 | default long loadWord(int i) { return 0; } | Rename it
          int x(Txn t); void setX(Txn t, int v); | int getX(Txn t); | reads the same field as x
          int x(Txn t); void setX(Txn t, int v); | void setX(Txn t, long v); | has a setter already
          void setX(Txn t, @Nullable Long v); | Long x(Txn t); | Make the return type @Nullable
          """)
  void aWrongMethodIsOneErrorOnItsLine(String sound, String offending, String advice) {
    assertErrorOnLineTwo(
        "import org.jspecify.annotations.Nullable; @Struct interface Bad { %s\n%s\n}"
            .formatted(sound, offending),
        advice);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          @Struct class S {}                                       | Make S an interface
          @Struct record S(int x) {}                               | Make S an interface
          @Struct enum S {}                                        | Make S an interface
          @Struct @interface S {}                                  | Make S an interface
          @Struct private interface S {}                           | Remove 'private'
          private static class P { @Struct interface S {} }        | Remove 'private'
          @Struct sealed interface S {} record R() implements S {} | Remove 'sealed'
          @Struct interface S extends java.io.Serializable {}      | Remove Serializable
          @Struct interface S extends Comparable {}                | Give it type arguments
          private class P {} @Struct interface S { P p(); }        | Make that type visible
          @Struct interface S extends Runnable {}                  | from java.lang.Runnable
          @Struct interface S { Missing field(); }                 | cannot find symbol
          """)
  void aWrongTypeIsOneErrorOnItsLine(String offending, String advice) {
    assertErrorOnLineTwo(
        "@SuppressWarnings(\"rawtypes\") class Bad {\n" + offending + "\n}", advice);
  }

  @Test
  void aStructMayHaveAsManyFieldsAsAConstructorTakesAndNoMore() {
    String longs = IntStream.range(0, 127).mapToObj(i -> "long f" + i + "();").collect(joining());
    assertThat(compile(source("Big", "@Struct interface Big {" + longs + "}"))).succeeded();
    assertErrorOnLineTwo("\n@Struct interface Bad {" + longs + "int more(); }", "use TStruct");
  }

  @Test
  void aTakenClassNameIsAnError() {
    assertErrorOnLineTwo("class BadStruct {}\n@Struct interface Bad {}", "Cannot write BadStruct");
  }

  @Test
  void usersCannotReachTheStoresThatBypassTransactions() {
    Compilation compilation =
        compile(
            source("Item", "@Struct interface Item {}"),
            source(
                "User",
                "class User { void run() { ((dev.entente.GeneratedStruct) "
                    + "ItemStruct.of()).storeWord(0, 1); } }"));
    assertThat(compilation).hadErrorContaining("has protected access");
  }

  private static void assertErrorOnLineTwo(String code, String advice) {
    JavaFileObject file = source("Bad", code);
    Compilation compilation = compile(file);
    assertThat(compilation).hadErrorContaining(advice).inFile(file).onLine(2);
    assertThat(compilation).hadErrorCount(1);
  }
}
