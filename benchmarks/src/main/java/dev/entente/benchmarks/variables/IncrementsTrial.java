package dev.entente.benchmarks.variables;

/** Folger's {@code StmTest}: each transaction increments some cells, chosen at random. */
final class IncrementsTrial extends ScriptedTrial<Cells, int[]> {
  private final int changes;

  IncrementsTrial(Entrant.Factory<?> factory, int changes) {
    super(factory, changes, random -> indices(random, changes));
    this.changes = changes;
  }

  @Override
  void run(int[] indices) {
    cells.incrementAll(indices);
  }

  @Override
  public void verify(long operations) {
    long expected = ThesisExperiment.CELLS * Cells.INITIAL + operations * changes;
    long total = cells.sum(0, ThesisExperiment.CELLS);
    if (total != expected) {
      throw new IllegalStateException("the cells total " + total + ", not " + expected);
    }
  }
}
