package dev.entente.engine.kernel;

/** A feature's state within a {@link Call}, which hears when attempts and blocks begin and end. */
public interface Participant {
  /** Whether it stays for the call's later attempts. If not, the next attempt starts without it. */
  default boolean outlastsAttempt() {
    return false;
  }

  default void beginAttempt() {}

  /** Returns how far it has got, at the start of a block. It had got to 0 when it was added. */
  default int position() {
    return 0;
  }

  /**
   * Goes back to a position, because the block that started there is undone.
   *
   * @param observed false if the body will never know that the block ran
   */
  default void undoTo(int position, boolean observed) {}

  /**
   * Called when the outermost body has returned, as its last act. It may do all that a body may.
   */
  default void endOfBody(Handle handle) {}

  /** Called before each try at a commit from the logs. What it throws ends the call. */
  default void beginTry() {}

  /** Called when a try has failed, and the commit may wait or run user code before the next. */
  default void endTry() {}

  /** Lets go of all that other threads can see. Any thread may call this, and more than once. */
  default void release() {}

  /** Called with one of {@link Transaction}'s outcomes, perhaps twice. */
  default void endAttempt(int outcome) {}
}
