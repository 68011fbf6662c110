package dev.entente.examples.board;

/** A connection to lay between two cells, given by their {@linkplain Board#cell numbers}. */
public record Route(int from, int to) {}
