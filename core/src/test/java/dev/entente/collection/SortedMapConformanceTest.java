package dev.entente.collection;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.testing.ConcurrentNavigableMapTestSuiteBuilder;
import com.google.common.collect.testing.TestStringSortedMapGenerator;
import com.google.common.collect.testing.features.CollectionFeature;
import com.google.common.collect.testing.features.CollectionSize;
import com.google.common.collect.testing.features.MapFeature;
import dev.entente.support.Conformance;
import dev.entente.support.Worker;
import java.util.Map;
import java.util.SortedMap;
import junit.framework.TestSuite;
import org.junit.jupiter.api.Test;

/** Guava's suite for the view of {@link TSortedMap}, with no test left out. */
class SortedMapConformanceTest {
  /** So small that the suite's maps, of up to seven keys, have several leaves. */
  private static final int PAGE_CAPACITY = 3;

  @Test
  void asMapIsAConcurrentNavigableMap() {
    TestStringSortedMapGenerator maps =
        new TestStringSortedMapGenerator() {
          @Override
          protected SortedMap<String, String> create(Map.Entry<String, String>[] entries) {
            SortedMap<String, String> map =
                new TSortedMap<String, String>(null, PAGE_CAPACITY).asMap();
            for (Map.Entry<String, String> entry : entries) {
              map.put(entry.getKey(), entry.getValue());
            }
            return map;
          }
        };
    TestSuite suite =
        ConcurrentNavigableMapTestSuiteBuilder.using(maps)
            .named("TSortedMap.asMap")
            .withFeatures(
                MapFeature.GENERAL_PURPOSE,
                CollectionFeature.SUPPORTS_ITERATOR_REMOVE,
                CollectionFeature.KNOWN_ORDER,
                CollectionSize.ANY)
            .createTestSuite();

    // The cases provoke exceptions by the thousand, which cost less on a shallow stack.
    Worker.start(
            () ->
                assertThat(Conformance.runAll(suite))
                    .isPositive()
                    .isEqualTo(suite.countTestCases()))
        .join();
  }
}
