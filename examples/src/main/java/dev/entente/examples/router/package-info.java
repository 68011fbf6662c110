/** A parallel circuit router that searches for and lays each route in one transaction. */
@NullMarked
package dev.entente.examples.router;

import org.jspecify.annotations.NullMarked;
