package dev.entente.check;

import static com.google.errorprone.BugPattern.LinkType.NONE;
import static com.google.errorprone.BugPattern.SeverityLevel.ERROR;
import static com.google.errorprone.matchers.Description.NO_MATCH;
import static com.google.errorprone.matchers.Matchers.anyOf;
import static com.google.errorprone.matchers.Matchers.constructor;
import static dev.entente.check.Carriers.carriesTxn;
import static dev.entente.check.Methods.methods;

import com.google.errorprone.BugPattern;
import com.google.errorprone.VisitorState;
import com.google.errorprone.bugpatterns.BugChecker.AssignmentTreeMatcher;
import com.google.errorprone.bugpatterns.BugChecker.LambdaExpressionTreeMatcher;
import com.google.errorprone.bugpatterns.BugChecker.ReturnTreeMatcher;
import com.google.errorprone.matchers.Description;
import com.google.errorprone.matchers.Matcher;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;

/** Finds a {@code Txn} that outlives its body, and work of a body that leaves its thread. */
@BugPattern(
    summary =
        "This keeps the Txn beyond its body, where using it throws IllegalStateException."
            + " Pass it as an argument instead, and keep or return the values read with it. A"
            + " scan, a stream or an iterator does its work late, so collect it in the body.",
    severity = ERROR,
    linkType = NONE)
public final class TxnEscape extends CallCheck
    implements AssignmentTreeMatcher, ReturnTreeMatcher, LambdaExpressionTreeMatcher {
  private static final String TO_THREAD =
      "This hands the Txn to another thread, where using it throws IllegalStateException. Read the values first and hand those over, or let the task run a transaction of its own.";
  private static final String TO_STREAM =
      "This uses the Txn in a parallel stream, whose other threads will throw IllegalStateException. Use a sequential stream, or read the values into a list first.";
  private static final String OUTSIDE =
      "This parallel operation uses a view or starts a transaction. Its other threads are outside the body's transaction: they miss its writes, and no rollback undoes theirs. Use a sequential stream, or compute in parallel on plain values and write the results afterwards.";
  private static final String TO_HOOK =
      "This hook runs after the attempt has ended, when using its Txn throws IllegalStateException. Read the values into local variables in the body, and use those in the hook.";

  private static final Matcher<ExpressionTree> MAKES_THREAD =
      anyOf(
          constructor().forClass("java.lang.Thread"),
          methods(
              "unstarted|newThread",
              "java.lang.Thread$Builder",
              "java.util.concurrent.ThreadFactory"));

  /** Error Prone calls this. */
  public TxnEscape() {}

  @Override
  Description matchCall(Call call, VisitorState state) {
    if (Entente.isHook(call)) {
      return reportIfPassed(call, TO_HOOK, state);
    }
    if (call.is(Threads.HANDS_OVER, state) || call.is(MAKES_THREAD, state)) {
      return reportIfPassed(call, TO_THREAD, state);
    }
    if (Threads.isParallel(call, state)) {
      return matchParallel(call, state);
    }
    if (call.isReference()) {
      return returnsToCaller(call.path(), state) && Carriers.returnsTxn(call.method(), state)
          ? describeMatch(call.tree())
          : NO_MATCH;
    }
    boolean isStored =
        (Entente.declares(call.method())
                && !call.isNamed("reuse")
                && !Entente.isLocal(call.method()))
            || Mutators.changedBy(call, state).filter(Origin::outlivesBody).isPresent();
    return isStored
            && call.arguments().stream()
                .anyMatch(argument -> call.takesAsData(argument) && carriesTxn(argument, state))
        ? describeMatch(call.tree())
        : NO_MATCH;
  }

  @Override
  public Description matchAssignment(AssignmentTree tree, VisitorState state) {
    boolean isStored =
        Mutators.changedByAssigning(tree.getVariable(), state)
            .filter(Origin::outlivesBody)
            .isPresent();
    return isStored ? reportIfCarried(tree.getExpression(), state) : NO_MATCH;
  }

  @Override
  public Description matchLambdaExpression(LambdaExpressionTree tree, VisitorState state) {
    return returnsToCaller(state.getPath(), state)
        ? reportIfCarried(tree.getBody(), state)
        : NO_MATCH;
  }

  @Override
  public Description matchReturn(ReturnTree tree, VisitorState state) {
    TreePath function = state.findPathToEnclosing(LambdaExpressionTree.class, MethodTree.class);
    return tree.getExpression() != null && function != null && returnsToCaller(function, state)
        ? reportIfCarried(tree.getExpression(), state)
        : NO_MATCH;
  }

  private Description matchParallel(Call call, VisitorState state) {
    // The stages of one chain are judged one by one, which leaves the stream that it starts from.
    TreePath source = call.isNamed("parallel") ? Threads.sourceOf(call, state) : null;
    boolean spreadsTxn = source != null && carriesTxn(source, state);
    if (spreadsTxn || passesTxn(call, state)) {
      return buildDescription(call.tree()).setMessage(TO_STREAM).build();
    }
    Body body = Body.of(call.path(), state);
    boolean leavesBody =
        body != null
            && (!Transactions.startedByOperandsOf(call, state).isEmpty()
                || Containers.suppliersOf(call, state).stream()
                    .map(new Origins(body, state)::ofSupplied)
                    .anyMatch(Origin.VIEW::equals));
    return leavesBody ? buildDescription(call.tree()).setMessage(OUTSIDE).build() : NO_MATCH;
  }

  /** Whether a function is a whole transaction, whose result outlives it. */
  private static boolean returnsToCaller(TreePath function, VisitorState state) {
    Call call = Call.taking(function);
    return call != null
        && Entente.isEntryPoint(call.method())
        && !call.isNamed("atomically")
        && Body.of(call.path(), state) == null;
  }

  private Description reportIfCarried(Tree value, VisitorState state) {
    return carriesTxn(new TreePath(state.getPath(), value), state)
        ? describeMatch(value)
        : NO_MATCH;
  }

  private Description reportIfPassed(Call call, String message, VisitorState state) {
    return passesTxn(call, state)
        ? buildDescription(call.tree()).setMessage(message).build()
        : NO_MATCH;
  }

  private static boolean passesTxn(Call call, VisitorState state) {
    return call.arguments().stream().anyMatch(argument -> carriesTxn(argument, state));
  }
}
