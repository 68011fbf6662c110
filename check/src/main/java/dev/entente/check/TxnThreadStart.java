package dev.entente.check;

import static com.google.errorprone.BugPattern.LinkType.NONE;
import static com.google.errorprone.BugPattern.SeverityLevel.ERROR;

import com.google.errorprone.BugPattern;
import com.google.errorprone.VisitorState;
import com.google.errorprone.matchers.Description;

/** Finds threads and tasks that are started by a body that may run again. */
@BugPattern(
    summary =
        "This starts a thread or a task in a transaction body. Each rerun starts another,"
            + " and no rollback stops it. Start it in tx.afterCommit(() -> ...), or put the work"
            + " on a TQueue.",
    severity = ERROR,
    linkType = NONE)
public final class TxnThreadStart extends CallCheck {
  /** Error Prone calls this. */
  public TxnThreadStart() {}

  @Override
  Description matchCall(Call call, VisitorState state) {
    return reportIfRerun(call.is(Threads.HANDS_OVER, state), state);
  }
}
