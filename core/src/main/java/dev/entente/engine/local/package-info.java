/**
 * What belongs to one attempt alone: the values of each {@code TxnLocal}, and the actions given to
 * {@code beforeCommit}. Each is a {@code Participant}, and so is undone with its block.
 */
@NullMarked
package dev.entente.engine.local;

import org.jspecify.annotations.NullMarked;
