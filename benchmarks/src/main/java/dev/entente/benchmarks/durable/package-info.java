/** The store on a disk, beside SQLite through JDBC and RocksDB. */
@NullMarked
package dev.entente.benchmarks.durable;

import org.jspecify.annotations.NullMarked;
