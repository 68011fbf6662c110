package dev.entente;

import static com.tngtech.archunit.core.domain.JavaModifier.PUBLIC;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaConstructor;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Imports run one way, and the engine stays out of the user's sight. */
class ArchitectureTest {
  private static final String ENGINE = "dev.entente.engine";

  /** Each package may use only those in earlier rows. */
  private static final List<List<String>> ROWS =
      List.of(
          List.of("overflow"),
          List.of("support"),
          List.of("cell"),
          List.of("base"),
          List.of("variable"),
          List.of("kernel", "diagnostics"),
          List.of(
              "map",
              "deferred",
              "predicate",
              "reuse",
              "snapshot",
              "waiting",
              "serial",
              "local",
              "invariant"),
          List.of("run", "parts"),
          List.of("async", "listener"));

  private static JavaClasses library;

  @BeforeAll
  static void readTheLibrary() {
    // The rules need only the names of the JDK's classes, and reading those is slow.
    ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
    library =
        new ClassFileImporter()
            .importUrl(Stm.class.getProtectionDomain().getCodeSource().getLocation());
  }

  /** Later tests measure and collect the heap. */
  @AfterAll
  static void dropTheLibrary() {
    library = null;
  }

  @Test
  void importsRunFromTheStructuresThroughTheApiToTheEngine() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .ensureAllClassesAreContainedInArchitecture()
        .layer("collection")
        .definedBy("dev.entente.collection")
        .layer("sync")
        .definedBy("dev.entente.sync")
        .layer("api")
        .definedBy("dev.entente")
        .layer("engine")
        .definedBy(ENGINE + "..", "dev.entente.base")
        .whereLayer("collection")
        .mayOnlyAccessLayers("api", "engine")
        .whereLayer("sync")
        .mayOnlyAccessLayers("api", "engine")
        .whereLayer("api")
        .mayOnlyAccessLayers("engine")
        .whereLayer("engine")
        .mayNotAccessAnyLayer()
        .check(library);
  }

  @Test
  void theEnginesPackagesDependOneWayAndNoFeatureUsesAnother() {
    List<Dependency> crossings =
        library.stream()
            .filter(ArchitectureTest::isInARow)
            .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
            .filter(use -> isInARow(use.getTargetClass().getBaseComponentType()))
            .filter(
                use ->
                    !use.getOriginClass()
                        .getPackageName()
                        .equals(use.getTargetClass().getPackageName()))
            .toList();

    assertThat(crossings)
        .isNotEmpty()
        .filteredOn(use -> rowOf(use.getTargetClass()) >= rowOf(use.getOriginClass()))
        .isEmpty();
  }

  private static boolean isInARow(JavaClass type) {
    return type.getPackageName().matches("dev\\.entente\\.(base|engine\\.\\w+)");
  }

  private static int rowOf(JavaClass type) {
    String name = type.getPackageName().replaceAll(".*\\.", "");
    return IntStream.range(0, ROWS.size())
        .filter(row -> ROWS.get(row).contains(name))
        .findFirst()
        .orElseThrow(() -> new AssertionError("Give the package " + name + " a row"));
  }

  @Test
  void noMoreThanSixteenOfTheEnginesClassesNeedEachOther() {
    Map<String, Set<String>> uses = new HashMap<>();
    for (JavaClass type : library.stream().filter(ArchitectureTest::isEngine).toList()) {
      Set<String> used = uses.computeIfAbsent(fileOf(type), file -> new HashSet<>());
      type.getDirectDependenciesFromSelf().forEach(use -> used.add(fileOf(use.getTargetClass())));
    }
    Map<String, Set<String>> reach = new HashMap<>();
    uses.keySet().forEach(file -> reach.put(file, reachableFrom(file, uses, new HashSet<>())));

    List<String> largest =
        reach.keySet().stream()
            .map(
                file ->
                    reach.get(file).stream()
                        .filter(other -> reach.get(other).contains(file))
                        .toList())
            .max(Comparator.comparing(List::size))
            .orElseThrow();
    assertThat(largest).hasSizeBetween(2, 16);
  }

  private static String fileOf(JavaClass type) {
    return type.getBaseComponentType().getName().replaceAll("\\$.*", "");
  }

  private static Set<String> reachableFrom(
      String file, Map<String, Set<String>> uses, Set<String> seen) {
    if (uses.containsKey(file) && seen.add(file)) {
      uses.get(file).forEach(next -> reachableFrom(next, uses, seen));
    }
    return seen;
  }

  @Test
  void nothingUsesUnsafeOrAnotherInternalOfTheJdk() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("sun..", "jdk.internal..")
        .check(library);
  }

  @Test
  void noPublicSignatureNamesAnEngineType() {
    List<JavaMember> members =
        library.stream()
            .filter(type -> !isEngine(type) && type.getModifiers().contains(PUBLIC))
            .flatMap(ArchitectureTest::publicMembers)
            .toList();

    assertThat(members)
        .isNotEmpty()
        .noneMatch(
            member ->
                member.getAllInvolvedRawTypes().stream().anyMatch(ArchitectureTest::isEngine));
  }

  /** Includes what the type inherits, from the engine too. */
  private static Stream<JavaMember> publicMembers(JavaClass type) {
    return type.getAllMembers().stream()
        .filter(member -> member.getModifiers().contains(PUBLIC))
        .filter(member -> !(member instanceof JavaConstructor) || member.getOwner().equals(type));
  }

  private static boolean isEngine(JavaClass type) {
    return type.getPackageName().startsWith(ENGINE);
  }
}
