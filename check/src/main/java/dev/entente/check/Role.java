package dev.entente.check;

import static com.google.errorprone.matchers.Matchers.anyOf;
import static dev.entente.check.Methods.ALL;
import static dev.entente.check.Methods.methods;
import static dev.entente.check.Symbols.isInJdk;

import com.google.errorprone.VisitorState;
import com.google.errorprone.matchers.Matcher;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.util.TreePath;

/** When a function runs, as far as the call that it is passed to shows. */
enum Role {
  /** Exactly once, as a transaction. */
  ONCE,
  /** In the transaction around it, or else as one. */
  JOINS,
  /** In a transaction, but it can be repeated or skipped without the code around it. */
  APART,
  /** With the code around it, like the action of a {@code forEach}. */
  INLINE,
  /** Later, on another thread, or nobody can tell. */
  ELSEWHERE;

  private static final Matcher<ExpressionTree> POSTPONES =
      anyOf(
          Threads.HANDS_OVER,
          methods(
              ALL,
              "java.util.concurrent.CompletionStage",
              "java.lang.Thread",
              "java.lang.ref.Cleaner"),
          methods("withInitial", "java.lang.ThreadLocal"));

  static Role of(TreePath function, VisitorState state) {
    Call call = Call.taking(function);
    if (call == null) {
      return Call.on(function) == null ? ELSEWHERE : INLINE;
    }
    if (call.isConstructor() || call.takesAsData(function) || call.is(POSTPONES, state)) {
      return ELSEWHERE;
    }
    if (Entente.declares(call.method())) {
      return inEntente(call);
    }
    if (call.isNamed("compute.*|merge|replaceAll|removeIf")
        && Views.isView(call.receiver(), state)) {
      return JOINS;
    }
    return isInJdk(call.method()) || call.isNamed("forEach.*") ? INLINE : ELSEWHERE;
  }

  private static Role inEntente(Call call) {
    if (call.isNamed("snapshot|irrevocably")) {
      return ONCE;
    }
    if (call.isNamed("reuse|test|updateDeferred|map|combine")) {
      return APART;
    }
    return Entente.takesTxn(call.method()) ? JOINS : ELSEWHERE;
  }
}
