/**
 * A call, from {@code atomically} to its result: the attempts, their endings, nesting and hooks.
 * Start at {@link dev.entente.engine.run.Runner}.
 *
 * <p>This is the only package that knows every feature. No other package of the engine uses it.
 */
@NullMarked
package dev.entente.engine.run;

import org.jspecify.annotations.NullMarked;
