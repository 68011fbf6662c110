/**
 * Measures contenders in turns, each in a process of its own, so that noise hits all alike.
 *
 * <p>An {@link Experiment} lists {@link Contender}s. For one {@link Setting}, a {@link Race} starts
 * a process for each, where a {@link Worker} runs its {@link Trial} one {@link Turn} at a time. The
 * outcome is a {@link Result}, which {@link Report} prints.
 */
@NullMarked
package dev.entente.benchmarks.harness;

import org.jspecify.annotations.NullMarked;
