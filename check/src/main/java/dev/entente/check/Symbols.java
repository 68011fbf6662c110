package dev.entente.check;

import static com.google.errorprone.util.ASTHelpers.isSubtype;

import com.google.errorprone.VisitorState;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.util.TreePath;
import com.sun.tools.javac.code.Type;
import java.util.List;
import javax.lang.model.element.Element;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.PackageElement;
import javax.lang.model.type.TypeKind;
import org.jspecify.annotations.Nullable;

/** Questions about symbols, types and positions in the tree. */
final class Symbols {
  private Symbols() {}

  /** Returns a type's qualified name, without its arguments. */
  static String nameOf(Type type) {
    return type.tsym == null ? "" : type.tsym.getQualifiedName().toString();
  }

  private static String packageOf(Element element) {
    Element enclosing = element;
    while (enclosing != null && !(enclosing instanceof PackageElement)) {
      enclosing = enclosing.getEnclosingElement();
    }
    return enclosing instanceof PackageElement found ? found.getQualifiedName().toString() : "";
  }

  static boolean isInJdk(Element element) {
    return packageOf(element).startsWith("java.");
  }

  static boolean isStatic(Element element) {
    return element.getModifiers().contains(Modifier.STATIC);
  }

  static boolean isAnyOf(@Nullable Type type, List<String> supertypes, VisitorState state) {
    return type != null
        && type.getKind() == TypeKind.DECLARED
        && supertypes.stream()
            .anyMatch(name -> isSubtype(type, state.getTypeFromString(name), state));
  }

  /** Whether a path leads through a tree, or ends at it. */
  static boolean isWithin(TreePath path, Tree ancestor) {
    for (Tree tree : path) {
      if (tree.equals(ancestor)) {
        return true;
      }
    }
    return false;
  }

  /** Climbs out of the parentheses, casts and conditionals that only pass a value on. */
  static TreePath outermost(TreePath expression) {
    TreePath parent = expression.getParentPath();
    return switch (parent.getLeaf().getKind()) {
      case PARENTHESIZED, TYPE_CAST, CONDITIONAL_EXPRESSION -> outermost(parent);
      default -> expression;
    };
  }

  /** Descends into parentheses and casts. */
  static TreePath innermost(TreePath expression) {
    if (expression.getLeaf() instanceof ParenthesizedTree parentheses) {
      return innermost(new TreePath(expression, parentheses.getExpression()));
    }
    if (expression.getLeaf() instanceof TypeCastTree cast) {
      return innermost(new TreePath(expression, cast.getExpression()));
    }
    return expression;
  }
}
