package dev.entente;

import static com.tngtech.archunit.core.domain.JavaModifier.PUBLIC;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaConstructor;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Imports run one way, and the engine stays out of the user's sight. */
class ArchitectureTest {
  private static final String ENGINE = "dev.entente.engine";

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
        .definedBy(ENGINE)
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
    return type.getPackageName().equals(ENGINE);
  }
}
