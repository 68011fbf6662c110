/** Runs random transactions concurrently, and records what each attempt saw. */
@NullMarked
package dev.entente.stress.histories;

import org.jspecify.annotations.NullMarked;
