/** Decides whether a history is strictly serializable and opaque. It uses nothing of Entente. */
@NullMarked
package dev.entente.stress.checker;

import org.jspecify.annotations.NullMarked;
