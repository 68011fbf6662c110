/** Variables and collections that survive a crash. */
@NullMarked
package dev.entente.store;

import org.jspecify.annotations.NullMarked;
