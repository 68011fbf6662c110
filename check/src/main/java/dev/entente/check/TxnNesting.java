package dev.entente.check;

import static com.google.errorprone.BugPattern.LinkType.NONE;
import static com.google.errorprone.BugPattern.SeverityLevel.ERROR;
import static com.google.errorprone.matchers.Description.NO_MATCH;

import com.google.errorprone.BugPattern;
import com.google.errorprone.VisitorState;
import com.google.errorprone.matchers.Description;

/** Finds listeners, invariants and asynchronous calls that are started inside a transaction. */
@BugPattern(
    summary =
        "This throws IllegalStateException inside a transaction, because no rollback could"
            + " undo it. Call it before the transaction, or in tx.afterCommit(() -> ...).",
    severity = ERROR,
    linkType = NONE)
public final class TxnNesting extends CallCheck {
  /** Error Prone calls this. */
  public TxnNesting() {}

  @Override
  Description matchCall(Call call, VisitorState state) {
    boolean isRefused =
        Entente.declares(call.method())
            && call.isNamed("onChange|follow|invariant|atomicallyAsync");
    return isRefused && Body.of(call.path(), state) != null ? describeMatch(call.tree()) : NO_MATCH;
  }
}
