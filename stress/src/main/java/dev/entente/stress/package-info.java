/** The command {@code entente stress}, which runs each scenario in a JVM of its own. */
@NullMarked
package dev.entente.stress;

import org.jspecify.annotations.NullMarked;
