package dev.entente.examples;

/** What tests need to know of the mode in which each body is run and undone before it counts. */
public final class Rehearsals {
  private static final String PROPERTY = "entente.rehearse";
  private static final String VALUE = System.getProperty(PROPERTY, "false");

  /** How many attempts of each call are only rehearsals: one in that mode, and otherwise none. */
  public static final int PER_CALL = VALUE.equals("false") ? 0 : 1;

  /** The option that puts another JVM in the same mode as this one. */
  public static final String JVM_OPTION = "-D" + PROPERTY + "=" + VALUE;

  private Rehearsals() {}
}
