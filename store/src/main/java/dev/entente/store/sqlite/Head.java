package dev.entente.store.sqlite;

/**
 * The one row of the table {@code head}.
 *
 * @param identity a random number, which tells this store's files from another's
 * @param revision the number of batches ever written
 * @param digest the sum of all the rows' checksums
 */
public record Head(long identity, long revision, long digest) {}
