package dev.entente.benchmarks.harness;

/**
 * The kind of Java program that all contenders of a race are part of.
 *
 * @param virtual whether the work is done on virtual threads
 * @param bodies how many different bodies take turns to do each operation
 */
public record Conditions(boolean virtual, int bodies) {
  /** Platform threads, and one body for each operation. */
  public static final Conditions PLAIN = new Conditions(false, 1);

  /** Whether they can be imposed on a contender. One that is not Java runs only plainly. */
  public boolean admit(Contender contender) {
    return equals(PLAIN) || contender.program() instanceof Contender.Jvm;
  }
}
