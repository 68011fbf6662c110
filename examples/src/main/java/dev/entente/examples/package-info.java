/** The command line of the example programs: options, messages and output files. */
@NullMarked
package dev.entente.examples;

import org.jspecify.annotations.NullMarked;
