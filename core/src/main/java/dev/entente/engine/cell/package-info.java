/**
 * Shared memory, without transactions. A {@link dev.entente.engine.cell.Cell} holds values beside
 * one lock {@link dev.entente.engine.cell.Word}, which is stamped from the {@link
 * dev.entente.engine.cell.Clock}. Whoever needs to hear of a commit to a cell, or to hold one back,
 * puts a {@link dev.entente.engine.cell.Mark} on it.
 */
@NullMarked
package dev.entente.engine.cell;

import org.jspecify.annotations.NullMarked;
