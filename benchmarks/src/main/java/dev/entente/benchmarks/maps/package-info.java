/** {@code TMap} beside other maps, and the two candidates for its index. */
@NullMarked
package dev.entente.benchmarks.maps;

import org.jspecify.annotations.NullMarked;
