package dev.entente.examples.router;

/** How many routes each cell carries, as one transaction sees it. */
public interface Depths {
  long get(int cell);

  void increment(int cell);
}
