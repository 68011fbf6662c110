/**
 * Synchronizers that take part in transactions. A method that waits does so by {@link
 * dev.entente.Txn#retry}, so it composes under {@link dev.entente.Txn#orElse}. None accepts null.
 */
@NullMarked
package dev.entente.sync;

import org.jspecify.annotations.NullMarked;
