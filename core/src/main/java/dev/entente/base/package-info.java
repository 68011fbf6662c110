/** The common superclass of the variables. Programs have no need to name it. */
@NullMarked
package dev.entente.base;

import org.jspecify.annotations.NullMarked;
