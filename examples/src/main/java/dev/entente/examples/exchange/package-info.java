/** A stock exchange: an order book, the traders who use it, a clerk and an auditor. */
@NullMarked
package dev.entente.examples.exchange;

import org.jspecify.annotations.NullMarked;
