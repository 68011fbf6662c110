/**
 * Names, counts and Flight Recorder's events. It knows nothing of transactions: {@code run} tells
 * it what has happened.
 */
@NullMarked
package dev.entente.engine.diagnostics;

import org.jspecify.annotations.NullMarked;
