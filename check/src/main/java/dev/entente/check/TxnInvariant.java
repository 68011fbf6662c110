package dev.entente.check;

import static com.google.errorprone.BugPattern.LinkType.NONE;
import static com.google.errorprone.BugPattern.SeverityLevel.ERROR;
import static com.google.errorprone.matchers.Description.NO_MATCH;

import com.google.errorprone.BugPattern;
import com.google.errorprone.VisitorState;
import com.google.errorprone.matchers.Description;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Finds invariants that write or wait. */
@BugPattern(
    summary =
        "An invariant cannot write or wait, and throws IllegalStateException if it tries. Return"
            + " false instead of waiting, and write in the transaction or in tx.beforeCommit.",
    severity = ERROR,
    linkType = NONE)
public final class TxnInvariant extends CallCheck {
  private static final String WRITES =
      "(set|update|add|put|remove|replace|compute|poll|take).*|getAndSet|merge|clear|offer|drain|"
          + "publish|close|complete|acquire|tryAcquire|release";

  /** Error Prone calls this. */
  public TxnInvariant() {}

  @Override
  Description matchCall(Call call, VisitorState state) {
    if (!Entente.isEntryPoint(call.method()) || !call.isNamed("invariant") || call.isReference()) {
      return NO_MATCH;
    }
    Search search = new Search(state);
    search.function(call.arguments().get(1), /* mayRetry= */ false);
    if (search.refused.isEmpty()) {
      return NO_MATCH;
    }
    Tree first = search.refused.get(0).tree();
    return buildDescription(call.tree())
        .setMessage("This invariant runs " + state.getSourceForNode(first) + ". " + message())
        .build();
  }

  /**
   * One search through what a condition runs: this file's methods, and the functions that it passes
   * on. Code "may retry" if another alternative of an {@code orElse} would take over.
   */
  private static final class Search {
    private final VisitorState state;
    private final Set<Visit> visited = new HashSet<>();
    private final List<Call> refused = new ArrayList<>();

    private record Visit(Tree code, boolean mayRetry) {}

    Search(VisitorState state) {
      this.state = state;
    }

    void function(TreePath value, boolean mayRetry) {
      for (TreePath source : Expressions.sourcesOf(value, state)) {
        Expressions.codeOf(source).forEach(code -> run(code, mayRetry));
        Call call = Call.at(source);
        if (call != null && call.isReference()) {
          call(call, mayRetry);
        }
      }
    }

    private void run(TreePath code, boolean mayRetry) {
      if (visited.add(new Visit(code.getLeaf(), mayRetry))) {
        for (TreePath part : Expressions.partsOf(code)) {
          Call call = Call.at(part);
          if (call != null && !call.isReference()) {
            call(call, mayRetry);
          }
        }
      }
    }

    private void call(Call call, boolean mayRetry) {
      boolean isOnTxn = Entente.isTxn(call.method().owner.type);
      if (writes(call) || (isOnTxn && !mayRetry && call.isNamed("retry|retryFor|check"))) {
        refused.add(call);
      }
      TreePath declaration = SourceFile.of(state).declarationOf(call.method());
      if (declaration != null) {
        run(declaration, mayRetry);
      }
      boolean chooses = isOnTxn && call.isNamed("orElse(Run)?");
      List<TreePath> arguments = call.arguments();
      for (int i = 0; i < arguments.size(); i++) {
        if (chooses
            || Entente.startsTransaction(call)
            || Role.of(arguments.get(i), state) != Role.ELSEWHERE) {
          function(arguments.get(i), mayRetry || (chooses && i == 0));
        }
      }
    }

    private boolean writes(Call call) {
      MethodSymbol method = call.method();
      if (Entente.declares(method)) {
        return Entente.takesTxn(method) && !Entente.isLocal(method) && call.isNamed(WRITES);
      }
      if (Entente.isStructAccessor(method, state)) {
        return method.getParameters().size() > 1;
      }
      return Mutators.changesReceiver(call, state) && Views.isView(call.receiver(), state);
    }
  }
}
