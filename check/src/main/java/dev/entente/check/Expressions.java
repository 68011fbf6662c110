package dev.entente.check;

import static com.google.errorprone.util.ASTHelpers.getSymbol;
import static dev.entente.check.Symbols.innermost;

import com.google.errorprone.VisitorState;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the expressions behind a value, and those that a function evaluates or returns. */
final class Expressions {
  private Expressions() {}

  /** Returns what an expression may stand for, through conditionals and this file's variables. */
  static List<TreePath> sourcesOf(TreePath expression, VisitorState state) {
    List<TreePath> sources = new ArrayList<>();
    addSources(expression, SourceFile.of(state), new HashSet<>(), sources);
    return sources;
  }

  /** Returns a lambda itself, or the methods of an anonymous class. Other trees have no code. */
  static List<TreePath> codeOf(TreePath function) {
    if (function.getLeaf() instanceof NewClassTree creation && creation.getClassBody() != null) {
      TreePath type = new TreePath(function, creation.getClassBody());
      return creation.getClassBody().getMembers().stream()
          .filter(member -> member instanceof MethodTree method && method.getReturnType() != null)
          .map(method -> new TreePath(type, method))
          .toList();
    }
    return function.getLeaf() instanceof LambdaExpressionTree ? List.of(function) : List.of();
  }

  /** Returns the expressions that a lambda or a method returns. */
  static List<TreePath> resultsOf(TreePath code) {
    if (code.getLeaf() instanceof LambdaExpressionTree lambda
        && lambda.getBody() instanceof ExpressionTree result) {
      return List.of(new TreePath(code, result));
    }
    List<TreePath> results = new ArrayList<>();
    for (TreePath part : partsOf(code)) {
      if (part.getLeaf() instanceof ReturnTree exit && exit.getExpression() != null) {
        results.add(new TreePath(part, exit.getExpression()));
      }
    }
    return results;
  }

  /** Returns the trees under some code, but not those inside its lambdas and classes. */
  static List<TreePath> partsOf(TreePath code) {
    List<TreePath> parts = new ArrayList<>();
    new TreePathScanner<@Nullable Void, @Nullable Void>() {
      @Override
      public @Nullable Void scan(@Nullable Tree tree, @Nullable Void unused) {
        if (tree == null || tree instanceof LambdaExpressionTree || tree instanceof ClassTree) {
          return null;
        }
        parts.add(new TreePath(getCurrentPath(), tree));
        return super.scan(tree, null);
      }
    }.scan(code, null);
    return parts;
  }

  private static void addSources(
      TreePath expression, SourceFile file, Set<Symbol> visited, List<TreePath> sources) {
    TreePath path = innermost(expression);
    if (path.getLeaf() instanceof ConditionalExpressionTree choice) {
      addSources(new TreePath(path, choice.getTrueExpression()), file, visited, sources);
      addSources(new TreePath(path, choice.getFalseExpression()), file, visited, sources);
    } else if (getSymbol(path.getLeaf()) instanceof VarSymbol variable
        && !file.valuesOf(variable).isEmpty()) {
      if (visited.add(variable)) {
        file.valuesOf(variable).forEach(value -> addSources(value, file, visited, sources));
      }
    } else {
      sources.add(path);
    }
  }
}
