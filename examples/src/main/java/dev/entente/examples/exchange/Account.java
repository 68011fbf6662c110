package dev.entente.examples.exchange;

/** Cash, in cents, and shares of the one stock that is traded. */
record Account(int number, Holding cash, Holding stock) {}
