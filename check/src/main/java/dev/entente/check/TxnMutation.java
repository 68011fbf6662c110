package dev.entente.check;

import static com.google.errorprone.BugPattern.LinkType.NONE;
import static com.google.errorprone.BugPattern.SeverityLevel.ERROR;

import com.google.errorprone.BugPattern;
import com.google.errorprone.VisitorState;
import com.google.errorprone.matchers.Description;

/** Finds changes to objects that the body did not create. */
@BugPattern(
    summary =
        "This changes an object that the body did not create. No rollback undoes the"
            + " change, and a rerun repeats it. Keep the state in a TVar, a TLong or a"
            + " transactional collection, return it from atomicallyGet, or change it in"
            + " tx.afterCommit(() -> ...).",
    severity = ERROR,
    linkType = NONE)
public final class TxnMutation extends ChangeCheck {
  /** Error Prone calls this. */
  public TxnMutation() {}

  @Override
  Description matchChange(Origin changed, VisitorState state) {
    return reportIfRerun(changed == Origin.SHARED, state);
  }
}
