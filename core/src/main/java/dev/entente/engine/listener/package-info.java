/**
 * {@code onChange}: a {@code Listener} is an {@code Observer} that queues each commit's changes in
 * the serial order, and delivers them on an executor.
 */
@NullMarked
package dev.entente.engine.listener;

import org.jspecify.annotations.NullMarked;
