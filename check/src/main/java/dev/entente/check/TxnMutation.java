package dev.entente.check;

import static com.google.errorprone.BugPattern.LinkType.NONE;
import static com.google.errorprone.BugPattern.SeverityLevel.ERROR;
import static com.google.errorprone.matchers.Description.NO_MATCH;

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
  private static final String CONSUMES =
      "This consumes an iterator, a stream or the like that the body did not create. No rollback puts the items back, so a rerun misses them or throws. Copy the items to a list before the transaction, or create the iterator or the stream in the body.";

  /** Error Prone calls this. */
  public TxnMutation() {}

  @Override
  Description matchChange(Origin changed, VisitorState state) {
    return reportIfRerun(changed == Origin.SHARED, state);
  }

  @Override
  Description matchConsumption(Origin consumed, VisitorState state) {
    return consumed == Origin.SHARED && Body.mayRerun(state.getPath(), state)
        ? buildDescription(state.getPath().getLeaf()).setMessage(CONSUMES).build()
        : NO_MATCH;
  }
}
