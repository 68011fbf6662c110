package dev.entente.support;

import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import junit.framework.Test;
import junit.framework.TestCase;
import junit.framework.TestSuite;
import org.junit.jupiter.api.DynamicTest;

/** Runs the JUnit 3 suites that Guava's testlib builds, for a {@code @TestFactory} to return. */
public final class Conformance {
  /** Jupiter's default timeout does not reach dynamic tests. */
  private static final Duration TIMEOUT = Duration.ofSeconds(60);

  private Conformance() {}

  /** Returns a test for each innermost suite, since reporting each case costs more than it does. */
  public static Stream<DynamicTest> testsOf(TestSuite suite) {
    List<Test> parts = Collections.list(suite.tests());
    Stream<DynamicTest> nested = only(TestSuite.class, parts).flatMap(Conformance::testsOf);
    List<TestCase> cases = only(TestCase.class, parts).toList();
    if (cases.isEmpty()) {
      return nested;
    }
    DynamicTest own =
        dynamicTest(
            suite.getName(),
            () -> assertTimeoutPreemptively(TIMEOUT, () -> cases.forEach(Conformance::run)));
    return Stream.concat(Stream.of(own), nested);
  }

  /** Runs every case on this thread, for a suite with too many parts to report one by one. */
  public static int runAll(TestSuite suite) {
    List<Test> parts = Collections.list(suite.tests());
    List<TestCase> cases = only(TestCase.class, parts).toList();
    cases.forEach(Conformance::run);
    return cases.size() + only(TestSuite.class, parts).mapToInt(Conformance::runAll).sum();
  }

  private static <T> Stream<T> only(Class<T> type, List<Test> tests) {
    return tests.stream().filter(type::isInstance).map(type::cast);
  }

  private static void run(TestCase test) {
    try {
      test.runBare();
    } catch (Throwable e) {
      throw new AssertionError(test.getName(), e);
    }
  }
}
