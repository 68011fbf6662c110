/** What the scenarios share. */
@NullMarked
package dev.entente.stress.support;

import org.jspecify.annotations.NullMarked;
