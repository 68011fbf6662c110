/**
 * {@code Txn.reuse}: replays a block's operations in a later attempt instead of running the block.
 *
 * <p>A {@code Trace} is the attempt's {@code Recorder} while a block runs, and {@code Reuse} is a
 * {@code Participant} that keeps the traces for the whole call.
 */
@NullMarked
package dev.entente.engine.reuse;

import org.jspecify.annotations.NullMarked;
