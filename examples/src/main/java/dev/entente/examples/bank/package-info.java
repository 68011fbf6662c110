/** A small bank: transfers, blocking withdrawals and an auditor. */
@NullMarked
package dev.entente.examples.bank;

import org.jspecify.annotations.NullMarked;
