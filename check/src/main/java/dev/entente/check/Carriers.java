package dev.entente.check;

import static com.google.errorprone.matchers.Matchers.anyOf;
import static com.google.errorprone.util.ASTHelpers.getSymbol;
import static com.google.errorprone.util.ASTHelpers.getType;
import static dev.entente.check.Methods.ALL;
import static dev.entente.check.Methods.methods;
import static dev.entente.check.Symbols.innermost;
import static dev.entente.check.Symbols.isAnyOf;
import static dev.entente.check.Symbols.isInJdk;
import static dev.entente.check.Symbols.isWithin;

import com.google.errorprone.VisitorState;
import com.google.errorprone.matchers.Matcher;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreeScanner;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.Type;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.Element;
import org.jspecify.annotations.Nullable;

/** Recognizes a {@code Txn}, and the functions, lazy streams and other objects that hold one. */
final class Carriers {
  private static final Matcher<ExpressionTree> WRAPS =
      anyOf(
          methods(ALL, "java.util.stream.Collectors"),
          methods("comparing.*", "java.util.Comparator"),
          methods(
              "of|ofNullable|entry|asList|requireNonNull",
              "java.util.Collection",
              "java.util.Map",
              "java.util.Optional",
              "java.util.Arrays",
              "java.util.Objects"));

  private static final List<String> WRAPPERS =
      List.of("java.lang.Runnable", "java.util.concurrent.atomic.AtomicReference");

  private final VisitorState state;
  private final Set<Symbol> visited = new HashSet<>();

  private Carriers(VisitorState state) {
    this.state = state;
  }

  static boolean carriesTxn(TreePath expression, VisitorState state) {
    return new Carriers(state).carries(expression);
  }

  /** Whether the result of a method is known to hold the {@code Txn} passed to it. */
  static boolean returnsTxn(MethodSymbol method, VisitorState state) {
    return new Carriers(state).returnsTxn(method);
  }

  private boolean carries(TreePath expression) {
    TreePath path = innermost(expression);
    Tree tree = path.getLeaf();
    if (Entente.isTxn(getType(tree))) {
      return true;
    }
    if (tree instanceof ConditionalExpressionTree choice) {
      return carries(new TreePath(path, choice.getTrueExpression()))
          || carries(new TreePath(path, choice.getFalseExpression()));
    }
    if (tree instanceof LambdaExpressionTree
        || (tree instanceof NewClassTree creation && creation.getClassBody() != null)) {
      return captures(path);
    }
    Call call = Call.at(path);
    if (call == null) {
      return getSymbol(tree) instanceof VarSymbol variable && holds(variable);
    }
    if (call.isReference()) {
      return receiverCarries(call);
    }
    if (call.isConstructor()) {
      return call.arguments().stream()
          .anyMatch(argument -> keeps(call.method().owner, argument) && carries(argument));
    }
    return resultCarries(call);
  }

  private boolean resultCarries(Call call) {
    MethodSymbol method = call.method();
    if (Entente.isTxn(method.owner.type) && call.isNamed("orElse|reuse")) {
      return call.arguments().stream()
          .flatMap(argument -> Expressions.codeOf(innermost(argument)).stream())
          .anyMatch(this::returnsCarrier);
    }
    boolean isLazy = isInJdk(method) && Cursors.isCursor(method.getReturnType(), state);
    if (isLazy || call.is(WRAPS, state)) {
      return receiverCarries(call) || call.arguments().stream().anyMatch(this::carries);
    }
    return returnsTxn(method);
  }

  private boolean receiverCarries(Call call) {
    TreePath receiver = call.receiver();
    return receiver != null && carries(receiver);
  }

  private boolean returnsTxn(MethodSymbol method) {
    if (Entente.isScan(method, state)) {
      return true;
    }
    TreePath declaration = SourceFile.of(state).declarationOf(method);
    return declaration != null
        && Entente.takesTxn(method)
        && visited.add(method)
        && returnsCarrier(declaration);
  }

  private boolean returnsCarrier(TreePath code) {
    return Expressions.resultsOf(code).stream().anyMatch(this::carries);
  }

  /** A constructor may take a transaction only to read with it, or a stream only to copy it. */
  private boolean keeps(Element type, TreePath argument) {
    boolean isCursor = Cursors.isCursor(getType(argument.getLeaf()), state);
    return (isInJdk(type) && isAnyOf((Type) type.asType(), WRAPPERS, state))
        || type.getEnclosedElements().stream()
            .anyMatch(
                member ->
                    member instanceof VarSymbol field
                        && (Entente.isTxn(field.type)
                            || (isCursor && Cursors.isCursor(field.type, state))));
  }

  private boolean holds(VarSymbol variable) {
    return !variable.getKind().isField()
        && visited.add(variable)
        && SourceFile.of(state).valuesOf(variable).stream().anyMatch(this::carries);
  }

  private boolean captures(TreePath function) {
    Set<VarSymbol> free = new HashSet<>();
    new TreeScanner<@Nullable Void, @Nullable Void>() {
      @Override
      public @Nullable Void visitIdentifier(IdentifierTree identifier, @Nullable Void unused) {
        if (getSymbol(identifier) instanceof VarSymbol variable) {
          TreePath declaration = SourceFile.of(state).declarationOf(variable);
          if (declaration != null && !isWithin(declaration, function.getLeaf())) {
            free.add(variable);
          }
        }
        return null;
      }
    }.scan(function.getLeaf(), null);
    return free.stream().anyMatch(variable -> Entente.isTxn(variable.type) || holds(variable));
  }
}
