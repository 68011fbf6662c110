package dev.entente.check;

import static com.google.errorprone.util.ASTHelpers.findSuperMethods;
import static com.google.errorprone.util.ASTHelpers.getSymbol;
import static dev.entente.check.Symbols.outermost;

import com.google.errorprone.VisitorState;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One search for the transaction in which some code runs. It climbs from the code to the enclosing
 * function, and from there to the places where that function is used.
 */
final class BodyFinder {
  private final VisitorState state;

  /** One use that may rerun decides the matter, so a second visit to a symbol can add nothing. */
  private final Set<Symbol> visited = new HashSet<>();

  BodyFinder(VisitorState state) {
    this.state = state;
  }

  /** For a method reference, this is the body in which the method will be called. */
  @Nullable Body running(TreePath path) {
    return path.getLeaf() instanceof MemberReferenceTree ? ofFunction(path) : around(path);
  }

  private @Nullable Body around(TreePath path) {
    return switch (path.getLeaf().getKind()) {
      case LAMBDA_EXPRESSION -> ofFunction(path);
      case METHOD -> ofMethod(path);
      case CLASS, ENUM, INTERFACE, RECORD, ANNOTATION_TYPE, COMPILATION_UNIT -> null;
      default -> around(path.getParentPath());
    };
  }

  private @Nullable Body ofFunction(TreePath function) {
    return passed(function, function, Entente.takesTxn(function.getLeaf(), state));
  }

  private @Nullable Body ofMethod(TreePath path) {
    MethodSymbol method = getSymbol((MethodTree) path.getLeaf());
    boolean takesTxn = Entente.takesTxn(method);
    TreePath creation = path.getParentPath().getParentPath();
    if (creation.getLeaf() instanceof NewClassTree
        && !findSuperMethods(method, state.getTypes()).isEmpty()) {
      return passed(creation, path, takesTxn);
    }
    SourceFile file = SourceFile.of(state);
    Body rerun = new Body(path.getLeaf(), true);
    if (takesTxn && !file.showsHowUsed(method)) {
      return rerun;
    }
    if (!visited.add(method)) {
      return takesTxn ? new Body(path.getLeaf(), false) : null;
    }
    Body strictest =
        strictest(
            path,
            file.usesOf(method).stream()
                .filter(use -> takesTxn || use.getLeaf() instanceof MemberReferenceTree)
                .map(this::running));
    return strictest == null && takesTxn ? rerun : strictest;
  }

  /** Returns the body of some code, given one place where it stands as a function value. */
  private @Nullable Body passed(TreePath value, TreePath code, boolean takesTxn) {
    TreePath parent = outermost(value).getParentPath();
    if (parent.getLeaf() instanceof VariableTree declaration) {
      VarSymbol variable = getSymbol(declaration);
      SourceFile file = SourceFile.of(state);
      if (file.showsHowUsed(variable) && visited.add(variable)) {
        return strictest(
            code, file.usesOf(variable).stream().map(use -> passed(use, code, takesTxn)));
      }
    }
    return switch (Role.of(value, state)) {
      case ONCE -> new Body(code.getLeaf(), false);
      case JOINS -> joining(parent, code);
      case APART -> new Body(code.getLeaf(), joining(parent, code).mayRerun());
      case INLINE -> takesTxn ? joining(parent, code) : around(parent);
      case ELSEWHERE -> takesTxn ? joining(parent, code) : null;
    };
  }

  private Body joining(TreePath place, TreePath code) {
    Body outer = around(place);
    return outer == null ? new Body(code.getLeaf(), true) : outer;
  }

  /** Returns the body of some code that runs in each of several bodies. */
  private static @Nullable Body strictest(TreePath code, Stream<@Nullable Body> users) {
    return users
        .filter(Objects::nonNull)
        .max(Comparator.comparing(Body::mayRerun))
        .map(user -> user.contains(code) ? user : new Body(code.getLeaf(), user.mayRerun()))
        .orElse(null);
  }
}
