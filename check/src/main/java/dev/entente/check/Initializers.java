package dev.entente.check;

import static com.google.errorprone.util.ASTHelpers.getSymbol;
import static dev.entente.check.Symbols.isStatic;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import javax.lang.model.element.ElementKind;
import org.jspecify.annotations.Nullable;

/** Recognizes the members of a class that initialize it or its instances. */
final class Initializers {
  private Initializers() {}

  /**
   * Returns the member that some code is directly part of, if only class initialization runs it.
   */
  static @Nullable Tree ofClassAround(TreePath code) {
    for (TreePath path = code; path.getParentPath() != null; path = path.getParentPath()) {
      Tree tree = path.getLeaf();
      if (tree instanceof LambdaExpressionTree) {
        break;
      }
      if (path.getParentPath().getLeaf() instanceof ClassTree type) {
        boolean isEnum = getSymbol(type).getKind() == ElementKind.ENUM;
        boolean makesConstant = isEnum && (initializesInstance(tree) || isConstructor(tree));
        return makesConstant || (isFieldOrBlock(tree) && isStaticMember(tree)) ? tree : null;
      }
    }
    return null;
  }

  /** Whether a member is a field or a block that runs with each constructor. */
  static boolean initializesInstance(Tree member) {
    return isFieldOrBlock(member) && !isStaticMember(member);
  }

  private static boolean isFieldOrBlock(Tree member) {
    return member instanceof VariableTree || member instanceof BlockTree;
  }

  private static boolean isStaticMember(Tree member) {
    return (member instanceof BlockTree block && block.isStatic())
        || (member instanceof VariableTree field && isStatic(getSymbol(field)));
  }

  private static boolean isConstructor(Tree member) {
    return member instanceof MethodTree method && getSymbol(method).isConstructor();
  }
}
