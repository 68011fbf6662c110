/** The circuit router of the examples, on Entente, on ScalaSTM and on a plain array. */
@NullMarked
package dev.entente.benchmarks.router;

import org.jspecify.annotations.NullMarked;
