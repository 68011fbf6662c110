/**
 * A call, from {@code atomically} to its result: the attempts, their endings, nesting and hooks.
 * Start at {@link dev.entente.engine.run.Runner}.
 *
 * <p>This package connects the features to a call. Of the engine, only {@code async} and {@code
 * listener} use it.
 */
@NullMarked
package dev.entente.engine.run;

import org.jspecify.annotations.NullMarked;
