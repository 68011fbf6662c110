/** Circuit boards: their model, their file format and a generator. */
@NullMarked
package dev.entente.examples.board;

import org.jspecify.annotations.NullMarked;
