package dev.entente.stress.checker;

/** What an access does. Unless stated, its result is 0. */
public enum Verb {
  /** Returns the value. */
  GET(false),
  /** Returns 1 if the value is odd. */
  IS_ODD(false),
  /** Returns how many places of the space are not 0. */
  SIZE(false),
  /** Returns the sum of the values from the index on. */
  SUM_FROM(false),
  /** Returns the first value from the index on that is not 0. */
  FIRST_FROM(false),
  /** Stores the argument. */
  SET(true),
  /** Stores the argument, and returns the old value. */
  SWAP(true),
  /** Adds the argument. */
  ADD(true),
  /** Stores one more than the value at the index that the argument gives. */
  DERIVE(true),
  /** Appends the argument and returns 1, if there is room. */
  OFFER(true),
  /** Removes and returns the first value. */
  POLL(true),
  /** Stores 0 in every place. */
  CLEAR(true),
  /** Stores the argument in every place from the index on. */
  FILL_FROM(true),
  /** Adds the argument to every value that is not 0. */
  ADD_TO_ALL(true);

  public final boolean writes;

  Verb(boolean writes) {
    this.writes = writes;
  }
}
