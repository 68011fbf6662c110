/**
 * The transaction engine. It is not exported, and nothing in it is API. {@code docs/engine.md} has
 * the algorithm and the argument for it; this is the map.
 *
 * <ul>
 *   <li>Shared state: a {@link Cell} holds values under one lock {@link Word}, stamped from the
 *       {@link Clock}. Its {@link Marks} list who waits for it and who has a {@link Claim} on it.
 *   <li>One call: the {@link Runner} makes {@link Attempt}s in a thread's {@link Transaction},
 *       which comes from {@link ThreadContexts}, and gives each an {@link AttemptEnd}. What few
 *       calls need is in a {@link Call}.
 *   <li>One attempt: the {@link View} keeps {@link Reads} consistent, using the {@link ReadLog};
 *       {@link Writes} wait in the {@link WriteLog} for the {@link Commit}, or its slow form, the
 *       {@link CommitRounds}; {@link Blocks} undo part of them. {@link Registers} and {@link
 *       ReadOnlyPredictor} are short cuts, which {@link OutOfLine} keeps short.
 *   <li>Between attempts: {@link Contention} bounds conflicts, and a {@link Waiter} sleeps, perhaps
 *       at a {@link Availability}.
 *   <li>Avoiding reruns: {@link Condition}, {@link Computations}, {@link Reuse}, {@link Snapshot}
 *       and {@link Pins}.
 *   <li>For the maps: an {@link Index} finds cells through a {@link Directory}, and counts them in
 *       a {@link StripedCount}.
 *   <li>The other modes: {@link Modes}, {@link GlobalLock} and {@link Direct}.
 *   <li>Diagnostics: {@link Counters}, {@link Names} and {@link FlightRecording}.
 * </ul>
 */
@NullMarked
package dev.entente.engine;

import org.jspecify.annotations.NullMarked;
