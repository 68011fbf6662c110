/** Five workloads on plain numeric variables, for Entente, the other JVM STMs and locks. */
@NullMarked
package dev.entente.benchmarks.variables;

import org.jspecify.annotations.NullMarked;
