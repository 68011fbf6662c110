package dev.entente.check;

import static com.google.errorprone.matchers.Matchers.anyOf;
import static com.google.errorprone.util.ASTHelpers.getSymbol;
import static com.google.errorprone.util.ASTHelpers.getType;
import static com.google.errorprone.util.ASTHelpers.isConsideredFinal;
import static dev.entente.check.Methods.methods;
import static dev.entente.check.Symbols.innermost;
import static dev.entente.check.Symbols.isAnyOf;

import com.google.errorprone.VisitorState;
import com.google.errorprone.matchers.Matcher;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.util.TreePath;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import java.util.List;

/** The methods that give work to another thread. */
final class Threads {
  static final Matcher<ExpressionTree> HANDS_OVER =
      anyOf(
          methods("start|startVirtualThread", "java.lang.Thread", "java.lang.Thread$Builder"),
          methods(
              "execute|submit|invoke(All|Any)?|schedule.*",
              "java.util.concurrent.Executor",
              "java.util.concurrent.CompletionService",
              "java.util.Timer"),
          methods(".*Async", "java.util.concurrent.CompletionStage"),
          methods("fork|invokeAll", "java.util.concurrent.ForkJoinTask"));

  private static final Matcher<ExpressionTree> PARALLEL_ARRAYS =
      methods("parallel.*", "java.util.Arrays");
  private static final List<String> STREAM = List.of("java.util.stream.BaseStream");

  private Threads() {}

  /** Whether the functions passed to a call run in parallel. */
  static boolean isParallel(Call call, VisitorState state) {
    if (call.is(PARALLEL_ARRAYS, state)) {
      return true;
    }
    if (!isAnyOf(call.method().owner.type, STREAM, state)) {
      return false;
    }
    // The last word in a pipeline decides for all of its stages.
    Call last = call;
    for (Call next = call;
        next != null && isAnyOf(next.method().owner.type, STREAM, state);
        next = Call.on(next.path())) {
      last = next;
    }
    return isParallel(last.path(), state);
  }

  private static boolean isParallel(TreePath pipeline, VisitorState state) {
    TreePath path = innermost(pipeline);
    Call stage = Call.at(path);
    if (stage == null) {
      return getSymbol(path.getLeaf()) instanceof VarSymbol variable
          && !variable.getKind().isField()
          && isConsideredFinal(variable)
          && SourceFile.of(state).valuesOf(variable).stream()
              .anyMatch(value -> isParallel(value, state));
    }
    if (stage.isNamed("parallel|parallelStream|sequential")) {
      return !stage.isNamed("sequential");
    }
    TreePath source = stage.receiver();
    return source != null
        && isAnyOf(getType(source.getLeaf()), STREAM, state)
        && isParallel(source, state);
  }
}
