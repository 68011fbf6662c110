package dev.entente.engine;

import org.jspecify.annotations.Nullable;

/**
 * Takes a key's cell away if it is empty, after an attempt that added or emptied it.
 *
 * <p>It first commits {@link Entry#DEAD} to the cell, so a transaction that still holds the cell
 * conflicts instead of writing where nobody would look. If a waiter, a claim or a snapshot needs
 * the cell, the job is left with them for when they are done.
 */
final class Reclamation {
  private final Entry entry;

  /** The next job of the same attempt. */
  private @Nullable Reclamation next;

  private Reclamation(Entry entry) {
    this.entry = entry;
  }

  static void schedule(Transaction transaction, Entry entry) {
    Reclamation reclamation = new Reclamation(entry);
    reclamation.next = transaction.reclamations;
    transaction.reclamations = reclamation;
  }

  static void runAll(Transaction transaction) {
    for (Reclamation job = transaction.reclamations; job != null; job = transaction.reclamations) {
      transaction.reclamations = job.next;
      job.next = null;
      job.run();
    }
  }

  void run() {
    try {
      if (kill()) {
        entry.directory.unlink(entry);
      }
    } catch (VirtualMachineError e) {
      // The stack or the heap ran out. The transaction's outcome stands. The cell stays until the
      // key is next written, or the table until a later removal.
    }
  }

  private boolean kill() {
    for (int tries = 0; ; tries++) {
      long word = entry.word;
      Marks marks = entry.marks;
      if (entry.glance() != null) {
        return false; // Whoever empties it will schedule this again.
      } else if (marks != null) {
        if (marks.postpone(this)) {
          return false;
        }
      } else if (Word.isOwned(word)) {
        SpinWait.forLock(tries);
      } else if (Snapshot.postpone(entry, this)) {
        return false;
      } else if (tryKill(word)) {
        return true;
      }
    }
  }

  private boolean tryKill(long word) {
    Cell ghost = AbsenceStamps.of(entry.hash);
    return SideCommit.tryRun(
        entry,
        word,
        () -> {
          if (entry.glance() != null || entry.marks != null || Snapshot.hasPreserved(entry)) {
            return false;
          }
          AbsenceStamps.raise(ghost);
          entry.value = Entry.DEAD;
          return true;
        });
  }
}
