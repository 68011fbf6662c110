package dev.entente.engine.diagnostics;

import jdk.jfr.FlightRecorder;

/**
 * Guards every use of an event class. Loading one fails without the module {@code jdk.jfr}, and
 * with it would start up Flight Recorder in an application that never records.
 */
public final class FlightRecording {
  private static final boolean PRESENT = isPresent();

  private FlightRecording() {}

  /** Whether something else has started up Flight Recorder. */
  public static boolean isReady() {
    return PRESENT && FlightRecorder.isInitialized();
  }

  public static boolean recordsConflicts() {
    return isReady() && ConflictEvent.isWanted();
  }

  private static boolean isPresent() {
    try {
      Class<?> recorder =
          Class.forName("jdk.jfr.FlightRecorder", false, FlightRecording.class.getClassLoader());
      return FlightRecording.class.getModule().canRead(recorder.getModule());
    } catch (ClassNotFoundException e) {
      return false;
    }
  }
}
