package dev.entente.check;

import static com.google.errorprone.BugPattern.LinkType.NONE;
import static com.google.errorprone.BugPattern.SeverityLevel.WARNING;
import static com.google.errorprone.matchers.Description.NO_MATCH;
import static com.google.errorprone.util.ASTHelpers.getSymbol;
import static dev.entente.check.Symbols.nameOf;

import com.google.errorprone.BugPattern;
import com.google.errorprone.VisitorState;
import com.google.errorprone.bugpatterns.BugChecker;
import com.google.errorprone.bugpatterns.BugChecker.CatchTreeMatcher;
import com.google.errorprone.matchers.Description;
import com.google.errorprone.util.ASTHelpers;
import com.sun.source.tree.CatchTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.UnionTypeTree;
import com.sun.source.util.TreeScanner;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds {@code catch} clauses that swallow the error with which Entente unwinds an attempt. */
@BugPattern(
    summary =
        "This also catches the Error with which Entente ends an attempt that must wait or"
            + " run again, so the body goes on with work that can never commit. Catch Exception"
            + " instead, or rethrow.",
    severity = WARNING,
    linkType = NONE)
public final class TxnCatch extends BugChecker implements CatchTreeMatcher {
  private static final Set<String> TOO_WIDE = Set.of("java.lang.Throwable", "java.lang.Error");
  private static final String RETHROWING_METHODS =
      "throwIfUnchecked|propagate.*|sneakyThrow|rethrow.*";

  /** Error Prone calls this. */
  public TxnCatch() {}

  @Override
  public Description matchCatch(CatchTree tree, VisitorState state) {
    TryTree statement = (TryTree) state.getPath().getParentPath().getLeaf();
    boolean getsTheError =
        statement.getCatches().stream().filter(TxnCatch::isTooWide).limit(1).anyMatch(tree::equals);
    return getsTheError && !rethrows(tree) && Body.mayRerun(state.getPath(), state)
        ? describeMatch(tree)
        : NO_MATCH;
  }

  private static boolean isTooWide(CatchTree clause) {
    Tree caught = clause.getParameter().getType();
    List<? extends Tree> types =
        caught instanceof UnionTypeTree union ? union.getTypeAlternatives() : List.of(caught);
    return types.stream()
        .map(ASTHelpers::getType)
        .anyMatch(type -> type != null && TOO_WIDE.contains(nameOf(type)));
  }

  /** Any throw will do: an error that is wrapped still ends the attempt at once. */
  private static boolean rethrows(CatchTree clause) {
    var finder =
        new TreeScanner<@Nullable Void, @Nullable Void>() {
          boolean found;

          @Override
          public @Nullable Void visitThrow(ThrowTree tree, @Nullable Void unused) {
            found = true;
            return null;
          }

          @Override
          public @Nullable Void visitMethodInvocation(
              MethodInvocationTree tree, @Nullable Void unused) {
            found |= getSymbol(tree).getSimpleName().toString().matches(RETHROWING_METHODS);
            return null;
          }
        };
    finder.scan(clause.getBlock(), null);
    return finder.found;
  }
}
