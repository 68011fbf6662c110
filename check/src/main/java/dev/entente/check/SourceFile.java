package dev.entente.check;

import static com.google.errorprone.util.ASTHelpers.getSymbol;
import static dev.entente.check.Symbols.isWithin;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import com.google.errorprone.VisitorState;
import com.google.errorprone.suppliers.Supplier;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.Modifier;
import org.jspecify.annotations.Nullable;

/** Where each variable and method is declared and used in the file that is being checked. */
final class SourceFile {
  /** The checks share the indexes of the file being checked and of those that call into it. */
  private static final Supplier<LoadingCache<CompilationUnitTree, SourceFile>> RECENT =
      VisitorState.memoize(
          state ->
              CacheBuilder.newBuilder().maximumSize(32).build(CacheLoader.from(SourceFile::new)));

  private final Map<Symbol, TreePath> declarations = new HashMap<>();
  private final Map<Symbol, List<TreePath>> uses = new HashMap<>();

  private SourceFile(CompilationUnitTree unit) {
    new TreePathScanner<@Nullable Void, @Nullable Void>() {
      @Override
      public @Nullable Void scan(@Nullable Tree tree, @Nullable Void unused) {
        if (tree != null) {
          index(new TreePath(getCurrentPath(), tree));
        }
        return super.scan(tree, null);
      }
    }.scan(new TreePath(unit), null);
  }

  static SourceFile of(VisitorState state) {
    return RECENT.get(state).getUnchecked(state.getPath().getCompilationUnit());
  }

  @Nullable TreePath declarationOf(Symbol symbol) {
    return declarations.get(symbol);
  }

  /** Returns the mentions of a variable, or the calls of a method from outside itself. */
  List<TreePath> usesOf(Symbol symbol) {
    return uses.getOrDefault(symbol, List.of());
  }

  /** Whether this file's uses of a symbol can stand for all: it has some, and is not an API. */
  boolean showsHowUsed(Symbol symbol) {
    Set<Modifier> modifiers = symbol.getModifiers();
    return !modifiers.contains(Modifier.PUBLIC)
        && !modifiers.contains(Modifier.PROTECTED)
        && uses.containsKey(symbol);
  }

  /** Returns a variable's initializer and all that is assigned to it, but for {@code null}. */
  List<TreePath> valuesOf(Symbol variable) {
    List<TreePath> values = new ArrayList<>();
    TreePath declaration = declarationOf(variable);
    if (declaration != null
        && declaration.getLeaf() instanceof VariableTree tree
        && tree.getInitializer() != null) {
      values.add(new TreePath(declaration, tree.getInitializer()));
    }
    for (TreePath use : usesOf(variable)) {
      if (use.getParentPath().getLeaf() instanceof AssignmentTree assignment
          && assignment.getVariable().equals(use.getLeaf())) {
        values.add(new TreePath(use.getParentPath(), assignment.getExpression()));
      }
    }
    values.removeIf(value -> value.getLeaf().getKind() == Tree.Kind.NULL_LITERAL);
    return values;
  }

  private void index(TreePath path) {
    Tree tree = path.getLeaf();
    if (tree instanceof VariableTree || tree instanceof MethodTree) {
      declarations.put(getSymbol(tree), path);
    } else if (isVariable(tree) || (Call.at(path) != null && !isRecursive(path))) {
      uses.computeIfAbsent(getSymbol(tree), symbol -> new ArrayList<>()).add(path);
    }
  }

  private boolean isRecursive(TreePath call) {
    TreePath callee = declarations.get(getSymbol(call.getLeaf()));
    return callee != null && isWithin(call, callee.getLeaf());
  }

  private static boolean isVariable(Tree tree) {
    return (tree instanceof IdentifierTree || tree instanceof MemberSelectTree)
        && getSymbol(tree) instanceof VarSymbol;
  }
}
