/** The threads that the example programs run on. */
@NullMarked
package dev.entente.examples.workers;

import org.jspecify.annotations.NullMarked;
