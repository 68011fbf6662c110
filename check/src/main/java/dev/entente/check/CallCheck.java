package dev.entente.check;

import static com.google.errorprone.matchers.Description.NO_MATCH;

import com.google.errorprone.VisitorState;
import com.google.errorprone.bugpatterns.BugChecker;
import com.google.errorprone.bugpatterns.BugChecker.MemberReferenceTreeMatcher;
import com.google.errorprone.bugpatterns.BugChecker.MethodInvocationTreeMatcher;
import com.google.errorprone.bugpatterns.BugChecker.NewClassTreeMatcher;
import com.google.errorprone.matchers.Description;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;

/** A check that treats invocations, {@code new} expressions and method references alike. */
abstract class CallCheck extends BugChecker
    implements MethodInvocationTreeMatcher, NewClassTreeMatcher, MemberReferenceTreeMatcher {
  abstract Description matchCall(Call call, VisitorState state);

  @Override
  public final Description matchMethodInvocation(MethodInvocationTree tree, VisitorState state) {
    return match(state);
  }

  @Override
  public final Description matchNewClass(NewClassTree tree, VisitorState state) {
    return match(state);
  }

  @Override
  public final Description matchMemberReference(MemberReferenceTree tree, VisitorState state) {
    return match(state);
  }

  /** Reports the current tree if it is an effect, in a body that may run again. */
  final Description reportIfRerun(boolean isEffect, VisitorState state) {
    return isEffect && Body.mayRerun(state.getPath(), state)
        ? describeMatch(state.getPath().getLeaf())
        : NO_MATCH;
  }

  private Description match(VisitorState state) {
    Call call = Call.at(state.getPath());
    return call == null ? NO_MATCH : matchCall(call, state);
  }
}
