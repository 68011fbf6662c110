package dev.entente.engine.support;

/**
 * The superclass of classes whose methods the compiler should leave as calls.
 *
 * <p>HotSpot inlines whatever has run a hundred times, and then refuses to inline the swollen short
 * path into the user's body. Outside the JDK there is no annotation against that, but HotSpot does
 * not inline the methods of a {@link Throwable}. So a class with a short path reaches its long
 * paths through a nested subclass of this one, named {@code Slow}, which is never instantiated.
 *
 * <p>The rule does not apply to calls made directly by the method being compiled, hence the
 * one-line callers named {@code divert}. Only speed depends on any of this.
 */
@SuppressWarnings("serial")
public abstract class OutOfLine extends Throwable {
  protected OutOfLine() {}
}
