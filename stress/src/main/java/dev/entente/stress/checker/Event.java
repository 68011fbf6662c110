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

  /** An access that threw, after which the body went on. It must have had no effect. */
  record Caught(Access access, String thrown) implements Event {
    @Override
    public String toString() {
      return access + " threw " + thrown;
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
