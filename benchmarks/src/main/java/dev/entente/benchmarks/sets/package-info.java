/**
 * The four sets of Yates and Scott's <i>Improving STM Performance with Transactional Structs</i>.
 * Each algorithm is written once, over a layout of variables or one of structs. A contender's JVM
 * uses only one of the two, so the JIT binds and inlines the calls to it.
 */
@NullMarked
package dev.entente.benchmarks.sets;

import org.jspecify.annotations.NullMarked;
