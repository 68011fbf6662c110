package dev.entente.store;

/** A variable or a collection that has been built from its rows. */
record Loaded<C>(C collection, Binding binding) {}
