package dev.entente.processor;

import static com.google.testing.compile.CompilationSubject.assertThat;
import static dev.entente.processor.Javac.compile;
import static dev.entente.processor.Javac.source;

import com.google.testing.compile.Compilation;
import com.google.testing.compile.JavaFileObjects;
import dev.entente.Struct;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.net.URISyntaxException;
import java.util.List;
import java.util.Set;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.RoundEnvironment;
import javax.annotation.processing.SupportedAnnotationTypes;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CompilationTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "@Struct public interface S {}",
        "@Struct interface S<A extends Number & Comparable<A>, B extends A> { B[][] grid(); }",
        "@Struct interface S<Object, Override> { Object x(Txn t); void setX(Txn t, Object v); }",
        "@Struct interface S { class Float {} float x(Txn t); void setX(Txn t, float v); }",
        "@Struct interface S { class InlineS {} InlineS x(); }",
        "@Struct interface S { java.util.Date a(); java.sql.Date b(); }",
        "@Struct interface S { int $cost(Txn t); void set$cost(Txn t, int v); }",
        "@Struct interface S { int x(); int getX(); int read() throws Exception; }",
        "@Struct interface S { boolean isOn(Txn t); void setIsOn(Txn t, boolean v); }",
        "@Struct interface S { @SuppressWarnings(\"rawtypes\") java.util.List raw(); }",
        "@Struct interface S { @Deprecated(forRemoval = true) int old(); }",
        "@Deprecated @Struct interface S { int x(); }",
        "class S<T> { class In<U> {} @Struct interface I { S<Long>.In<String> x(); } }",
        "class S { interface A { Long x(); } interface B { Number x(); } @Struct interface C "
            + "extends A, B {} @Struct interface D extends B, A {} }",
        "class S { interface A<T> { T x(); } interface B<U> extends A<U[]> {} @Struct "
            + "interface C<T> extends B<T>, A<T[]> {} }",
      })
  void unusualDeclarationsCompileWithoutWarnings(String code) {
    assertThat(compile(source("S", code))).succeededWithoutWarnings();
  }

  @Test
  void aPackageMayHideAClassOfJavaLang() {
    assertThat(
            compile(
                source("Double", "class Double {}"),
                source(
                    "S", "@Struct interface S { double x(Txn t); void setX(Txn t, double v); }")))
        .succeededWithoutWarnings();
  }

  @Test
  void theUnnamedPackageWorks() {
    assertThat(compile(JavaFileObjects.forSourceString("S", "@dev.entente.Struct interface S {}")))
        .generatedSourceFile("SStruct");
  }

  @Test
  void codeThatDoesNotUseJSpecifyDoesNotNeedIt() throws URISyntaxException {
    Compilation compilation =
        Javac.compiler()
            .withClasspath(List.of(Javac.locationOf(Struct.class).toFile()))
            .compile(source("S", "@Struct interface S { S x(Txn t); void setX(Txn t, S v); }"));
    assertThat(compilation).succeededWithoutWarnings();
  }

  @Test
  void anotherLibrarysNullableIsHonoured() {
    Compilation compilation =
        compile(
            source(
                "S",
                "@org.jspecify.annotations.NullMarked @Struct interface S { @interface "
                    + "Nullable {} @Nullable String x(); }"));
    assertThat(compilation)
        .generatedSourceFile("app.SStruct")
        .contentsAsUtf8String()
        .contains("this.x = x;");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "@Struct interface S { java.util.List<? extends Late> x(); }",
        "@Struct interface S { Late x(Txn t); void setX(Txn t, Late v); }",
        "@Struct interface S<T extends Late> { T x(); }",
        "@Struct interface S extends Late { S ONE = SStruct.of(1); }",
      })
  void aStructWaitsForTypesThatOtherProcessorsGenerate(String code) {
    Compilation compilation = Javac.compiler(new LateProcessor()).compile(source("S", code));
    assertThat(compilation).succeededWithoutWarnings();
    assertThat(compilation).generatedSourceFile("app.SStruct");
  }

  /** Generates {@code interface Late { int id(); }}. */
  @SupportedAnnotationTypes("*")
  private static final class LateProcessor extends AbstractProcessor {
    private boolean written;

    @Override
    public SourceVersion getSupportedSourceVersion() {
      return SourceVersion.latestSupported();
    }

    @Override
    public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
      if (!written) {
        written = true;
        try (Writer out = processingEnv.getFiler().createSourceFile("app.Late").openWriter()) {
          out.write("package app; interface Late { int id(); }");
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
      return false;
    }
  }
}
