package dev.entente;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Every public name is kept for ever, so none may come or go without a change to the list. */
class PublicApiTest {
  private static final Path LIST = Path.of("public-api.txt");
  private static final Path FOUND = Path.of("target", "public-api.txt");

  @Test
  void theLibraryHasExactlyTheListedApi() throws Exception {
    List<String> lines = new ArrayList<>();
    for (Class<?> type : exportedTypes()) {
      lines.add(
          type.toGenericString()
              .replaceAll("public |(non-)?sealed |abstract (?=(sealed )?@?interface)", ""));
      members(type).map(member -> "  " + member).sorted().forEach(lines::add);
    }
    Files.write(FOUND, lines);

    assertThat(lines)
        .as("To accept an addition, copy core/%s to core/%s", FOUND, LIST)
        .containsExactlyElementsOf(Files.readAllLines(LIST));
  }

  private static List<Class<?>> exportedTypes() throws Exception {
    Path classes = Path.of(Stm.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    List<Class<?>> types = new ArrayList<>();
    try (Stream<Path> files = Files.walk(classes)) {
      for (String file : files.map(path -> classes.relativize(path).toString()).sorted().toList()) {
        String name = file.replace(File.separatorChar, '.');
        if (name.matches("dev\\.entente\\.(?!engine\\.)[\\w.$]+\\.class")) {
          types.add(Class.forName(name.replaceAll("\\.class$", "")));
        }
      }
    }
    return types.stream().filter(type -> Modifier.isPublic(type.getModifiers())).toList();
  }

  private static Stream<String> members(Class<?> type) {
    Stream<Executable> callables =
        Stream.concat(Stream.of(type.getDeclaredConstructors()), methods(type));
    return Stream.concat(
            Stream.of(type.getFields()).map(field -> field.toGenericString()),
            callables.filter(member -> isOpenIn(type, member)).map(Executable::toGenericString))
        .map(
            member ->
                member.replaceAll("\\bpublic |\\b[a-z]+\\.(?!\\.)|[\\w$]+\\.(?=\\w+\\()", ""));
  }

  /** Includes what the type inherits from the library's hidden classes, unless it is overridden. */
  private static Stream<Method> methods(Class<?> type) {
    Set<List<?>> signatures = new HashSet<>();
    return Stream.<Class<?>>iterate(type, PublicApiTest::isTheLibrarys, Class::getSuperclass)
        .flatMap(ancestor -> Stream.of(ancestor.getDeclaredMethods()))
        .filter(method -> !method.isSynthetic())
        .filter(
            method ->
                signatures.add(List.of(method.getName(), List.of(method.getParameterTypes()))));
  }

  private static boolean isTheLibrarys(Class<?> type) {
    return type != null && type.getName().startsWith("dev.entente.");
  }

  private static boolean isOpenIn(Class<?> type, Executable member) {
    int access = member.getModifiers();
    return !member.isSynthetic()
        && (Modifier.isPublic(access)
            || (Modifier.isProtected(access) && !Modifier.isFinal(type.getModifiers())));
  }
}
