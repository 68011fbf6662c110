package dev.entente.check;

import static com.google.errorprone.util.ASTHelpers.getSymbol;
import static dev.entente.check.Symbols.nameOf;
import static dev.entente.check.Symbols.outermost;

import com.google.errorprone.VisitorState;
import com.google.errorprone.matchers.Matcher;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ParameterizedTypeTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.Type;
import java.util.List;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import org.jspecify.annotations.Nullable;

/** A method invocation, a {@code new} expression or a method reference. */
record Call(TreePath path, MethodSymbol method) {
  /** Returns the call at the end of a path, if there is one. */
  static @Nullable Call at(TreePath path) {
    Tree tree = path.getLeaf();
    boolean isCall =
        tree instanceof MethodInvocationTree
            || tree instanceof NewClassTree
            || tree instanceof MemberReferenceTree;
    return isCall && getSymbol(tree) instanceof MethodSymbol method ? new Call(path, method) : null;
  }

  /** Returns the call of which an expression is an argument, if there is one. */
  static @Nullable Call taking(TreePath expression) {
    TreePath argument = outermost(expression);
    Call call = at(argument.getParentPath());
    return call != null && call.argumentTrees().contains(argument.getLeaf()) ? call : null;
  }

  /** Returns the invocation of which an expression is the receiver, if there is one. */
  static @Nullable Call on(TreePath expression) {
    TreePath select = outermost(expression).getParentPath();
    return select.getParentPath().getLeaf() instanceof MethodInvocationTree invocation
            && select.getLeaf() instanceof MemberSelectTree
            && invocation.getMethodSelect().equals(select.getLeaf())
        ? at(select.getParentPath())
        : null;
  }

  ExpressionTree tree() {
    return (ExpressionTree) path.getLeaf();
  }

  boolean isReference() {
    return tree() instanceof MemberReferenceTree;
  }

  boolean isConstructor() {
    return method.getKind() == ElementKind.CONSTRUCTOR;
  }

  /** Whether the method's name matches a regular expression. */
  boolean isNamed(String names) {
    return method.getSimpleName().toString().matches(names);
  }

  boolean is(Matcher<ExpressionTree> methods, VisitorState state) {
    return methods.matches(tree(), state);
  }

  /** Returns what stands before the dot or the double colon, unless that is a type or nothing. */
  @Nullable TreePath receiver() {
    TreePath qualifier = null;
    if (tree() instanceof MemberReferenceTree reference) {
      qualifier = new TreePath(path, reference.getQualifierExpression());
    } else if (tree() instanceof MethodInvocationTree invocation
        && invocation.getMethodSelect() instanceof MemberSelectTree select) {
      qualifier = new TreePath(new TreePath(path, select), select.getExpression());
    }
    return qualifier == null || namesType(qualifier.getLeaf()) ? null : qualifier;
  }

  List<TreePath> arguments() {
    return argumentTrees().stream().map(argument -> new TreePath(path, argument)).toList();
  }

  /** Returns the declared type of the parameter that receives one of the arguments. */
  Type parameterFor(TreePath argument) {
    List<VarSymbol> parameters = method.getParameters();
    int index = argumentTrees().indexOf(outermost(argument).getLeaf());
    Type type = parameters.get(Math.min(index, parameters.size() - 1)).type;
    boolean spread = method.isVarArgs() && index >= parameters.size() - 1;
    return spread ? ((Type.ArrayType) type).getComponentType() : type;
  }

  /** Whether the method takes an argument as mere data, as {@code List.add} does. */
  boolean takesAsData(TreePath argument) {
    Type parameter = parameterFor(argument);
    return parameter.getKind() == TypeKind.TYPEVAR || nameOf(parameter).equals("java.lang.Object");
  }

  private List<? extends Tree> argumentTrees() {
    if (tree() instanceof MethodInvocationTree invocation) {
      return invocation.getArguments();
    }
    return tree() instanceof NewClassTree creation ? creation.getArguments() : List.of();
  }

  private static boolean namesType(Tree tree) {
    return tree instanceof ParameterizedTypeTree
        || (!(tree instanceof NewClassTree) && getSymbol(tree) instanceof TypeElement);
  }
}
