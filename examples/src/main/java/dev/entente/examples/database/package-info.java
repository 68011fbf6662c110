/** Accounts that commit in memory and in a SQL database together. */
@NullMarked
package dev.entente.examples.database;

import org.jspecify.annotations.NullMarked;
