package dev.entente.stress.checker;

/** Something that happened in an attempt. */
public sealed interface Event {
  /** An access and what it returned. */
  record Seen(Access access, long result) implements Event {
    @Override
    public String toString() {
      return access + " -> " + result;
    }
  }

  /** The rollback of a nested block, which spans the last {@code count} events. */
  record Undone(int count) implements Event {
    @Override
    public String toString() {
      return "undo " + count;
    }
  }
}
