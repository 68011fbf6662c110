/**
 * A store's rows in a folder, on SQLite. {@code docs/store.md} describes the files and the tables.
 */
@NullMarked
package dev.entente.store.sqlite;

import org.jspecify.annotations.NullMarked;
