package dev.entente.check;

import static com.google.errorprone.matchers.Description.NO_MATCH;

import com.google.errorprone.VisitorState;
import com.google.errorprone.bugpatterns.BugChecker.AssignmentTreeMatcher;
import com.google.errorprone.bugpatterns.BugChecker.CompoundAssignmentTreeMatcher;
import com.google.errorprone.bugpatterns.BugChecker.EnhancedForLoopTreeMatcher;
import com.google.errorprone.bugpatterns.BugChecker.UnaryTreeMatcher;
import com.google.errorprone.matchers.Description;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.util.TreePath;

/** A check on the objects that a body changes, by assignment or through a known method. */
abstract class ChangeCheck extends CallCheck
    implements AssignmentTreeMatcher,
        CompoundAssignmentTreeMatcher,
        UnaryTreeMatcher,
        EnhancedForLoopTreeMatcher {
  /** Judges the current tree, which changes an object of this origin. */
  abstract Description matchChange(Origin changed, VisitorState state);

  /** Judges the current tree, which takes items from an iterator or a stream of this origin. */
  Description matchConsumption(Origin consumed, VisitorState state) {
    return matchChange(consumed, state);
  }

  @Override
  Description matchCall(Call call, VisitorState state) {
    return Mutators.changedBy(call, state)
        .map(origin -> matchChange(origin, state))
        .filter(finding -> !finding.equals(NO_MATCH))
        .or(() -> Cursors.consumedBy(call, state).map(origin -> matchConsumption(origin, state)))
        .orElse(NO_MATCH);
  }

  @Override
  public final Description matchEnhancedForLoop(EnhancedForLoopTree tree, VisitorState state) {
    TreePath loop = state.getPath();
    return Cursors.consumedByIterating(new TreePath(loop, tree.getExpression()), loop, state)
        .map(origin -> matchConsumption(origin, state))
        .orElse(NO_MATCH);
  }

  @Override
  public final Description matchAssignment(AssignmentTree tree, VisitorState state) {
    return matchAssigned(tree.getVariable(), state);
  }

  @Override
  public final Description matchCompoundAssignment(
      CompoundAssignmentTree tree, VisitorState state) {
    return matchAssigned(tree.getVariable(), state);
  }

  @Override
  public final Description matchUnary(UnaryTree tree, VisitorState state) {
    return switch (tree.getKind()) {
      case PREFIX_INCREMENT, PREFIX_DECREMENT, POSTFIX_INCREMENT, POSTFIX_DECREMENT ->
          matchAssigned(tree.getExpression(), state);
      default -> NO_MATCH;
    };
  }

  private Description matchAssigned(Tree variable, VisitorState state) {
    return Mutators.changedByAssigning(variable, state)
        .map(origin -> matchChange(origin, state))
        .orElse(NO_MATCH);
  }
}
