/** Transactions and the variables that they read and write. Start at {@link dev.entente.Stm}. */
@NullMarked
package dev.entente;

import org.jspecify.annotations.NullMarked;
