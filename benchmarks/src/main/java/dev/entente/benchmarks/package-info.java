/** The {@code ./entente bench} command and its list of experiments. */
@NullMarked
package dev.entente.benchmarks;

import org.jspecify.annotations.NullMarked;
