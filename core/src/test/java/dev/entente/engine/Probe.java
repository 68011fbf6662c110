package dev.entente.engine;

/** What tests of the {@code hybrid} mode need and the public API does not offer. */
public final class Probe {
  private Probe() {}

  /** Whether the calling body keeps every other commit out. */
  public static boolean holdsMonitor() {
    return Thread.holdsLock(Monitor.LOCK);
  }

  /** Makes this thread try the body directly at its next call, whatever it did before. */
  public static void favour(Object body) {
    Aptitude aptitude = Descriptors.current().direct().aptitude;
    int advice = aptitude.advise(body);
    while (advice != Aptitude.TRY_AND_TIME) {
      advice = aptitude.advise(body);
    }
  }

  /** Returns the object without which a collection makes this thread forget what it has learnt. */
  public static Object memory() {
    return Descriptors.current();
  }
}
