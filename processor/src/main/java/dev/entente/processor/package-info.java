/** The annotation processor for {@code dev.entente.Struct}. It has no API. */
@NullMarked
package dev.entente.processor;

import org.jspecify.annotations.NullMarked;
