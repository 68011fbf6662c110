/**
 * The {@code coarse} and {@code hybrid} modes, in which commits take one global lock.
 *
 * <p>Each mode is a subclass of the kernel's {@code Transaction}, and the {@code GlobalLock} is the
 * cells' {@code Locking}. The default mode loads only {@code Modes}.
 */
@NullMarked
package dev.entente.engine.serial;

import org.jspecify.annotations.NullMarked;
