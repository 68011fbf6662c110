/** Crashes a JVM that uses a store, or fails its disk, and checks what the store has kept. */
@NullMarked
package dev.entente.stress.stores;

import org.jspecify.annotations.NullMarked;
