/** Items handed from one thread to another, through a TQueue and through the JDK's queue. */
@NullMarked
package dev.entente.benchmarks.queues;

import org.jspecify.annotations.NullMarked;
