package dev.entente.check;

import static com.google.errorprone.BugPattern.LinkType.NONE;
import static com.google.errorprone.BugPattern.SeverityLevel.WARNING;
import static com.google.errorprone.matchers.Description.NO_MATCH;

import com.google.errorprone.BugPattern;
import com.google.errorprone.VisitorState;
import com.google.errorprone.matchers.Description;

/** Finds reads that bypass the transaction around them. */
@BugPattern(
    summary =
        "This peek is not part of the transaction: it misses the body's own writes, may"
            + " disagree with its other reads, and is not tracked, so a change neither wakes a"
            + " retry nor has an invariant checked. Read through the Txn, as in get(tx).",
    severity = WARNING,
    linkType = NONE)
public final class TxnPeek extends CallCheck {
  /** Error Prone calls this. */
  public TxnPeek() {}

  @Override
  Description matchCall(Call call, VisitorState state) {
    boolean peeks =
        Entente.declares(call.method())
            && call.isNamed("peek.*")
            && !Entente.takesTxn(call.method());
    return peeks && Body.of(call.path(), state) != null ? describeMatch(call.tree()) : NO_MATCH;
  }
}
