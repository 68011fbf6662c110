package dev.entente.check;

import static com.google.errorprone.BugPattern.LinkType.NONE;
import static com.google.errorprone.BugPattern.SeverityLevel.ERROR;
import static com.google.errorprone.matchers.Description.NO_MATCH;
import static com.google.errorprone.util.ASTHelpers.getType;
import static dev.entente.check.Methods.methods;
import static dev.entente.check.Symbols.isAnyOf;

import com.google.errorprone.BugPattern;
import com.google.errorprone.VisitorState;
import com.google.errorprone.bugpatterns.BugChecker.TryTreeMatcher;
import com.google.errorprone.matchers.Description;
import com.google.errorprone.matchers.Matcher;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.TryTree;
import java.util.List;

/** Finds changes to objects that the body did not create. */
@BugPattern(
    summary =
        "This changes an object that the body did not create. No rollback undoes the"
            + " change, and a rerun repeats it. Keep the state in a TVar, a TLong or a"
            + " transactional collection, return it from atomicallyGet, or change it in"
            + " tx.afterCommit(() -> ...).",
    severity = ERROR,
    linkType = NONE)
public final class TxnMutation extends ChangeCheck implements TryTreeMatcher {
  private static final String REGISTRATION = "dev.entente.Registration";
  private static final Matcher<ExpressionTree> CLOSE = methods("close", REGISTRATION);

  private static final String CLOSES =
      "This ends a listener or an invariant at once, even if the attempt is then undone. Close it in tx.afterCommit(registration::close).";
  private static final String CONSUMES =
      "This consumes an iterator, a stream or the like that the body did not create. No rollback puts the items back, so a rerun misses them or throws. Copy the items to a list before the transaction, or create the iterator or the stream in the body.";

  /** Error Prone calls this. */
  public TxnMutation() {}

  /** No body can create a registration, so it does not matter where this one came from. */
  @Override
  Description matchCall(Call call, VisitorState state) {
    return call.is(CLOSE, state) ? reportClosing(state) : super.matchCall(call, state);
  }

  @Override
  public Description matchTry(TryTree tree, VisitorState state) {
    boolean closes =
        tree.getResources().stream()
            .anyMatch(resource -> isAnyOf(getType(resource), List.of(REGISTRATION), state));
    return closes ? reportClosing(state) : NO_MATCH;
  }

  private Description reportClosing(VisitorState state) {
    return Body.mayRerun(state.getPath(), state)
        ? buildDescription(state.getPath().getLeaf()).setMessage(CLOSES).build()
        : NO_MATCH;
  }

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
