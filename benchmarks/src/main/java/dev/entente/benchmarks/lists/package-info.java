/**
 * The concurrent lists of Sulzmann, Lam and Marlow, "Comparing the performance of concurrent
 * linked-list implementations in Haskell" (2009).
 *
 * <p>The paper lists {@code addToTail} only for its STM list, and no sequential list; the classes
 * say how they fill those gaps. Its recursive searches are loops here.
 */
@NullMarked
package dev.entente.benchmarks.lists;

import org.jspecify.annotations.NullMarked;
