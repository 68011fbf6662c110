package dev.entente.check;

import static com.google.errorprone.BugPattern.LinkType.NONE;
import static com.google.errorprone.BugPattern.SeverityLevel.WARNING;
import static com.google.errorprone.matchers.Description.NO_MATCH;
import static dev.entente.check.Symbols.isWithin;

import com.google.errorprone.BugPattern;
import com.google.errorprone.VisitorState;
import com.google.errorprone.bugpatterns.BugChecker.EnhancedForLoopTreeMatcher;
import com.google.errorprone.matchers.Description;
import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import javax.lang.model.element.ElementKind;

/** Finds a class initializer that runs a transaction whose body other code can run too. */
@BugPattern(
    summary =
        "This class initializer runs a transaction whose body is not written in it. If another"
            + " body is the first to use the class, the transaction may join that body and be"
            + " undone with it, and the initializer never runs again. Seed a collection with its"
            + " of or copyOf factory, or write atomically(tx -> ...) in the initializer itself.",
    severity = WARNING,
    linkType = NONE)
public final class TxnInitializer extends CallCheck implements EnhancedForLoopTreeMatcher {
  /** Error Prone calls this. */
  public TxnInitializer() {}

  @Override
  Description matchCall(Call call, VisitorState state) {
    // An enum's constructor is an initializer itself, so the finding is made in there.
    boolean makesConstant =
        call.isConstructor() && call.method().owner.getKind() == ElementKind.ENUM;
    return makesConstant ? NO_MATCH : matchStep(state);
  }

  @Override
  public Description matchEnhancedForLoop(EnhancedForLoopTree tree, VisitorState state) {
    return matchStep(state);
  }

  private Description matchStep(VisitorState state) {
    TreePath step = state.getPath();
    Tree initializer = Initializers.ofClassAround(step);
    return initializer == null
            || Transactions.startedBy(step, state).stream()
                .allMatch(start -> hasBodyIn(initializer, start, state))
        ? NO_MATCH
        : describeMatch(step.getLeaf());
  }

  /** Each lambda, method reference and anonymous class is a body of its own to the engine. */
  private static boolean hasBodyIn(Tree initializer, TreePath start, VisitorState state) {
    Call call = Call.at(start);
    return call != null
        && Entente.startsTransaction(call)
        && !call.isReference()
        && Expressions.sourcesOf(call.arguments().get(0), state).stream()
            .allMatch(
                body ->
                    isWithin(body, initializer)
                        && (body.getLeaf() instanceof MemberReferenceTree
                            || !Expressions.codeOf(body).isEmpty()));
  }
}
