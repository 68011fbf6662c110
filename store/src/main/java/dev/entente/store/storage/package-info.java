/** What the store needs of a database: rows of a collection's number, a key and a value. */
@NullMarked
package dev.entente.store.storage;

import org.jspecify.annotations.NullMarked;
