/** Commits with a listener or an invariant, beside Clojure's watches and validators. */
@NullMarked
package dev.entente.benchmarks.observers;

import org.jspecify.annotations.NullMarked;
