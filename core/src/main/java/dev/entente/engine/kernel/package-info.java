/**
 * One attempt of a transaction, from its first read to its commit. Read it in this order:
 *
 * <ol>
 *   <li>{@code Transaction} is the attempt's state. {@code Reads} and {@code Writes} are what a
 *       variable calls.
 *   <li>{@code View} keeps the reads consistent. They are logged in the {@code ReadLog}, and the
 *       writes in the {@code WriteLog}; a small attempt keeps both in the {@code Registers}.
 *   <li>{@code Commit} is the protocol. {@code CommitRounds} repeats it after an obstacle.
 *   <li>{@code Contention} bounds a call's conflicts, by means of {@code Claim}s.
 *   <li>{@code Call} holds what few calls need, and {@code Blocks} undoes part of an attempt.
 * </ol>
 *
 * <p>The kernel names no feature. A feature takes part through these types:
 *
 * <ul>
 *   <li>{@code Participant}: state that follows attempts and nested blocks.
 *   <li>{@code Condition}: something to rely on instead of a value.
 *   <li>{@code Observer}: a part in each commit to chosen cells.
 *   <li>{@code LateReads}: reads that are left to the commit.
 *   <li>{@code Recorder}: a record of the attempt's operations.
 *   <li>{@code History} and {@code Call.Source}: an earlier state to read.
 *   <li>{@code Chore} and {@code Replaceable}: upkeep of a structure's own cells.
 *   <li>A subclass of {@code Transaction}, with a {@code WriteSet}: another way to lock.
 * </ul>
 */
@NullMarked
package dev.entente.engine.kernel;

import org.jspecify.annotations.NullMarked;
