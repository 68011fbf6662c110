/** Compares what users can name in a module with what they could name in the release. */
@NullMarked
package dev.entente.compatibility;

import org.jspecify.annotations.NullMarked;
