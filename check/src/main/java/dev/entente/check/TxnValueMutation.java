package dev.entente.check;

import static com.google.errorprone.BugPattern.LinkType.NONE;
import static com.google.errorprone.BugPattern.SeverityLevel.WARNING;
import static com.google.errorprone.matchers.Description.NO_MATCH;
import static dev.entente.check.Symbols.isStatic;

import com.google.errorprone.BugPattern;
import com.google.errorprone.VisitorState;
import com.google.errorprone.matchers.Description;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import javax.lang.model.type.TypeKind;

/** Finds changes inside the value of a transactional variable. */
@BugPattern(
    summary =
        "This changes an object that came from a transactional variable. Other threads see"
            + " the change at once, and no rollback undoes it. Make a changed copy, and set the"
            + " variable to that.",
    severity = WARNING,
    linkType = NONE)
public final class TxnValueMutation extends ChangeCheck {
  private static final String ENDS_FUTURE =
      "This completes or cancels a future that came from a transactional variable. Other threads see that at once, and no rollback undoes it. Do it in tx.afterCommit(() -> ...), or use a TPromise.";

  /** Error Prone calls this. */
  public TxnValueMutation() {}

  @Override
  Description matchChange(Origin changed, VisitorState state) {
    if (changed != Origin.VALUE) {
      return NO_MATCH;
    }
    Call call = Call.at(state.getPath());
    return call != null && call.is(Mutators.ENDS_FUTURE, state)
        ? buildDescription(call.tree()).setMessage(ENDS_FUTURE).build()
        : describeMatch(state.getPath().getLeaf());
  }

  @Override
  Description matchCall(Call call, VisitorState state) {
    Body body = isSetter(call) ? Body.of(call.path(), state) : null;
    return body == null
        ? super.matchCall(call, state)
        : matchChange(new Origins(body, state).ofReceiver(call), state);
  }

  private static boolean isSetter(Call call) {
    MethodSymbol method = call.method();
    return method.getReturnType().getKind() == TypeKind.VOID
        && !isStatic(method)
        && call.isNamed("set[A-Z].*")
        && !Entente.takesTxn(method);
  }
}
