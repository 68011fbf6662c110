package dev.entente.check;

import static com.google.errorprone.matchers.Matchers.anyOf;
import static dev.entente.check.Methods.ALL;
import static dev.entente.check.Methods.methods;
import static dev.entente.check.Symbols.isAnyOf;

import com.google.errorprone.VisitorState;
import com.google.errorprone.matchers.Matcher;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import com.sun.tools.javac.code.Type;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Finds the functions that supply the containers which a stream fills with its results. */
final class Containers {
  private static final Matcher<ExpressionTree> FILLS =
      methods("collect|toArray", "java.util.stream.BaseStream", "java.util.Collection");
  private static final Matcher<ExpressionTree> MAKES_COLLECTOR =
      anyOf(
          methods(ALL, "java.util.stream.Collectors"), methods("of", "java.util.stream.Collector"));

  private static final List<String> SUPPLIERS =
      List.of("java.util.function.Supplier", "java.util.function.IntFunction");
  private static final List<String> COLLECTOR = List.of("java.util.stream.Collector");

  private final VisitorState state;
  private final Set<Tree> visited = new HashSet<>();
  private final List<TreePath> suppliers = new ArrayList<>();

  private Containers(VisitorState state) {
    this.state = state;
  }

  /** Returns the suppliers that a call is given, directly or in a collector at any depth. */
  static List<TreePath> suppliersOf(Call call, VisitorState state) {
    if (!call.is(FILLS, state)) {
      return List.of();
    }
    Containers search = new Containers(state);
    search.addArguments(call);
    return search.suppliers;
  }

  private void addArguments(Call call) {
    for (TreePath argument : call.arguments()) {
      Type parameter = call.parameterFor(argument);
      if (isAnyOf(parameter, SUPPLIERS, state)) {
        suppliers.addAll(Expressions.sourcesOf(argument, state));
      } else if (isAnyOf(parameter, COLLECTOR, state)) {
        Expressions.sourcesOf(argument, state).forEach(this::addCollector);
      }
    }
  }

  private void addCollector(TreePath collector) {
    Call call = Call.at(collector);
    if (call != null && call.is(MAKES_COLLECTOR, state) && visited.add(call.tree())) {
      addArguments(call);
    }
  }
}
