/** Writes and reads Entente's variables, collections and structs with Jackson 3. */
@NullMarked
package dev.entente.jackson;

import org.jspecify.annotations.NullMarked;
