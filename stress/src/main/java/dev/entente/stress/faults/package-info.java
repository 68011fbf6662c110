/** Puts a ledger through faults and through a soak, and audits it afterwards. */
@NullMarked
package dev.entente.stress.faults;

import org.jspecify.annotations.NullMarked;
