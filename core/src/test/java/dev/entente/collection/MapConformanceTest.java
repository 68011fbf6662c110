package dev.entente.collection;

import com.google.common.collect.testing.ConcurrentMapTestSuiteBuilder;
import com.google.common.collect.testing.SetTestSuiteBuilder;
import com.google.common.collect.testing.TestStringMapGenerator;
import com.google.common.collect.testing.TestStringSetGenerator;
import com.google.common.collect.testing.features.CollectionFeature;
import com.google.common.collect.testing.features.CollectionSize;
import com.google.common.collect.testing.features.MapFeature;
import dev.entente.support.Conformance;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Guava's suites for the views of {@link TMap} and {@link TSet}, with no test left out. */
class MapConformanceTest {
  @TestFactory
  Stream<DynamicTest> asMapIsAConcurrentMap() {
    TestStringMapGenerator maps =
        new TestStringMapGenerator() {
          @Override
          protected Map<String, String> create(Map.Entry<String, String>[] entries) {
            Map<String, String> map = TMap.<String, String>create().asMap();
            for (Map.Entry<String, String> entry : entries) {
              map.put(entry.getKey(), entry.getValue());
            }
            return map;
          }
        };
    return Conformance.testsOf(
        ConcurrentMapTestSuiteBuilder.using(maps)
            .named("TMap.asMap")
            .withFeatures(
                MapFeature.GENERAL_PURPOSE,
                CollectionFeature.SUPPORTS_ITERATOR_REMOVE,
                CollectionSize.ANY)
            .createTestSuite());
  }

  @TestFactory
  Stream<DynamicTest> asSetIsASet() {
    TestStringSetGenerator sets =
        new TestStringSetGenerator() {
          @Override
          protected Set<String> create(String[] elements) {
            Set<String> set = TSet.<String>create().asSet();
            Collections.addAll(set, elements);
            return set;
          }
        };
    return Conformance.testsOf(
        SetTestSuiteBuilder.using(sets)
            .named("TSet.asSet")
            .withFeatures(CollectionFeature.GENERAL_PURPOSE, CollectionSize.ANY)
            .createTestSuite());
  }
}
