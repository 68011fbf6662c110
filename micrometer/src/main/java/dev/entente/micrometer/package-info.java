/** Publishes Entente's counts to Micrometer. */
@NullMarked
package dev.entente.micrometer;

import org.jspecify.annotations.NullMarked;
