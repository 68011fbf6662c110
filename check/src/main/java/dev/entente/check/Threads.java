package dev.entente.check;

import static com.google.errorprone.matchers.Matchers.anyOf;
import static com.google.errorprone.util.ASTHelpers.constValue;
import static com.google.errorprone.util.ASTHelpers.getType;
import static dev.entente.check.Methods.methods;
import static dev.entente.check.Symbols.innermost;
import static dev.entente.check.Symbols.isAnyOf;

import com.google.errorprone.VisitorState;
import com.google.errorprone.matchers.Matcher;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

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
  private static final Matcher<ExpressionTree> BULK =
      methods("(forEach|reduce|search).*", "java.util.concurrent.ConcurrentHashMap");
  private static final Matcher<ExpressionTree> FROM_SPLITERATOR =
      methods(".*[sS]tream", "java.util.stream.StreamSupport");
  private static final Matcher<ExpressionTree> CONCAT =
      methods("concat", "java.util.stream.BaseStream");
  private static final List<String> STREAM = List.of("java.util.stream.BaseStream");

  private Threads() {}

  /** Whether the functions passed to a call run in parallel. */
  static boolean isParallel(Call call, VisitorState state) {
    if (call.is(PARALLEL_ARRAYS, state) || takesParallelismThreshold(call, state)) {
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
    return isParallel(last.path(), new HashSet<>(), state);
  }

  /** Returns the variable or the call, such as a scan, to which a chain of stages is applied. */
  static @Nullable TreePath sourceOf(Call stage, VisitorState state) {
    TreePath receiver = stage.receiver();
    Call previous = receiver == null ? null : Call.at(innermost(receiver));
    return previous != null && isAnyOf(previous.method().owner.type, STREAM, state)
        ? sourceOf(previous, state)
        : receiver;
  }

  /** A threshold of {@code Long.MAX_VALUE} keeps a bulk operation on the calling thread. */
  private static boolean takesParallelismThreshold(Call call, VisitorState state) {
    return call.is(BULK, state)
        && call.arguments().size() > 1
        && !Long.valueOf(Long.MAX_VALUE).equals(constValue(call.arguments().get(0).getLeaf()));
  }

  /** A variable that is ever made sequential gets the benefit of the doubt. */
  private static boolean isParallel(TreePath pipeline, Set<Tree> visited, VisitorState state) {
    List<Call> stages =
        Expressions.sourcesOf(pipeline, state).stream()
            .map(Call::at)
            .filter(Objects::nonNull)
            .toList();
    return stages.stream().noneMatch(stage -> stage.isNamed("sequential"))
        && stages.stream()
            .anyMatch(stage -> visited.add(stage.tree()) && endsParallel(stage, visited, state));
  }

  private static boolean endsParallel(Call stage, Set<Tree> visited, VisitorState state) {
    List<TreePath> arguments = stage.arguments();
    if (stage.is(FROM_SPLITERATOR, state) && !arguments.isEmpty()) {
      return Boolean.TRUE.equals(
          constValue(arguments.get(arguments.size() - 1).getLeaf(), Boolean.class));
    }
    if (stage.is(CONCAT, state)) {
      return arguments.stream().anyMatch(part -> isParallel(part, visited, state));
    }
    if (stage.isNamed("parallel|parallelStream")) {
      return true;
    }
    TreePath source = stage.receiver();
    return source != null
        && isAnyOf(getType(source.getLeaf()), STREAM, state)
        && isParallel(source, visited, state);
  }
}
