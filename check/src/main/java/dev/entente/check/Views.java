package dev.entente.check;

import static com.google.errorprone.util.ASTHelpers.getSymbol;
import static dev.entente.check.Symbols.innermost;

import com.google.errorprone.VisitorState;
import com.sun.source.util.TreePath;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.ElementKind;
import org.jspecify.annotations.Nullable;

/** Recognizes Entente's {@code java.util} views, whose changes are part of the transaction. */
final class Views {
  private static final String ANY = ".*";
  private static final String SORTED = "TSorted(Map|Set)";

  /** The parameters that hold views. */
  private final Set<Symbol> known;

  /** Matches the simple names of the collections whose views count. */
  private final String owners;

  private final VisitorState state;
  private final Set<Symbol> following = new HashSet<>();

  private Views(Set<Symbol> known, String owners, VisitorState state) {
    this.owners = owners;
    this.known = known;
    this.state = state;
  }

  /** Whether this file shows that an expression is always a view. */
  static boolean isView(@Nullable TreePath expression, VisitorState state) {
    return expression != null && isView(expression, Set.of(), state);
  }

  /** Whether an expression is always a view, given that some parameters hold views. */
  static boolean isView(TreePath expression, Set<Symbol> parameters, VisitorState state) {
    return new Views(parameters, ANY, state).isView(expression);
  }

  /** Whether an expression is a view of a {@code TSortedMap} or a {@code TSortedSet}. */
  static boolean isSorted(@Nullable TreePath expression, VisitorState state) {
    return expression != null && new Views(Set.of(), SORTED, state).isView(expression);
  }

  private boolean isView(TreePath expression) {
    TreePath path = innermost(expression);
    Call call = Call.at(path);
    if (call == null) {
      return getSymbol(path.getLeaf()) instanceof VarSymbol variable && holdsView(variable);
    }
    if (Entente.declares(call.method())) {
      return call.isNamed("as[A-Z].*")
          && call.method().owner.getSimpleName().toString().matches(owners);
    }
    if (call.is(Accessors.SAME, state)) {
      TreePath receiver = call.receiver();
      return receiver != null && isView(receiver);
    }
    Symbol field = Accessors.fieldBehind(call.method(), state);
    return field != null && holdsView(field);
  }

  private boolean holdsView(Symbol variable) {
    if (known.contains(variable)) {
      return true;
    }
    if (!following.add(variable)) {
      return true; // As in "view = view.headMap(key)": the other values decide.
    }
    List<TreePath> values = SourceFile.of(state).valuesOf(variable);
    boolean isView =
        variable.getKind() != ElementKind.PARAMETER
            && !values.isEmpty()
            && values.stream().allMatch(this::isView);
    following.remove(variable);
    return isView;
  }
}
