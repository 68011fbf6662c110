package dev.entente.engine.run;

/** The public method that a call came through. */
public enum EntryPoint {
  ATOMICALLY("Stm.atomically", false),
  ATOMICALLY_WITH("Stm.atomicallyWith", false),
  SNAPSHOT("Stm.snapshot", true),
  IRREVOCABLY("Stm.irrevocably", true);

  final String method;
  final boolean runsOnce;

  EntryPoint(String method, boolean runsOnce) {
    this.method = method;
    this.runsOnce = runsOnce;
  }
}
