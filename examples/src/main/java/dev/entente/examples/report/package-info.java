/** Sums up Entente's events in a flight recording. */
@NullMarked
package dev.entente.examples.report;

import org.jspecify.annotations.NullMarked;
