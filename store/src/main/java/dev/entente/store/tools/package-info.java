/** What {@code entente store} does to a store, with none of the application's classes. */
@NullMarked
package dev.entente.store.tools;

import org.jspecify.annotations.NullMarked;
