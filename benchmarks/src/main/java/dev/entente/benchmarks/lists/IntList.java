package dev.entente.benchmarks.lists;

import java.util.List;

/** An unsorted, singly linked list that may hold a value more than once. */
public interface IntList {
  /** Appends the value. */
  void addToTail(int value);

  /** Whether the list holds the value. */
  boolean find(int value);

  /** Removes the first occurrence of the value, and returns whether there was one. */
  boolean delete(int value);

  /** Returns the values in order. No other thread may be using the list. */
  List<Integer> values();
}
