package dev.entente.check;

import static com.google.errorprone.util.ASTHelpers.findSuperMethods;
import static com.google.errorprone.util.ASTHelpers.getSymbol;
import static dev.entente.check.Symbols.isWithin;

import com.google.errorprone.VisitorState;
import com.google.errorprone.suppliers.Supplier;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import com.sun.tools.javac.code.Flags;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.comp.Enter;
import com.sun.tools.javac.util.Options;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The calls of the methods that take a {@code Txn}, in all the files being compiled. */
final class Callers {
  private static final Supplier<Callers> ALL = VisitorState.memoize(Callers::new);

  private final Map<MethodSymbol, List<TreePath>> calls = new HashMap<>();

  private Callers(VisitorState state) {
    Set<CompilationUnitTree> units = new LinkedHashSet<>();
    Enter.instance(state.context).getEnvs().forEach(env -> units.add(env.toplevel));
    units.stream().filter(Callers::isAttributed).forEach(this::index);
  }

  /**
   * Returns the calls of a method from outside itself, with those of the methods that it overrides.
   * For a method without a {@code Txn}, only its own calls in its own file are known.
   */
  static List<TreePath> of(MethodTree declaration, VisitorState state) {
    MethodSymbol method = getSymbol(declaration);
    if (!Entente.takesTxn(method)) {
      return SourceFile.of(state).usesOf(method);
    }
    // Under another policy, javac has yet to resolve some files and has already rewritten others.
    boolean seesAll = "simple".equals(Options.instance(state.context).get("compilePolicy"));
    return Stream.concat(Stream.of(method), findSuperMethods(method, state.getTypes()).stream())
        .map(
            called ->
                seesAll
                    ? ALL.get(state).calls.getOrDefault(called, List.of())
                    : SourceFile.of(state).usesOf(called))
        .flatMap(List::stream)
        .filter(call -> !isWithin(call, declaration))
        .toList();
  }

  /** A file that javac read only for its declarations has no symbols in its methods. */
  private static boolean isAttributed(CompilationUnitTree unit) {
    return unit.getTypeDecls().stream()
        .allMatch(
            tree ->
                !(tree instanceof ClassTree type)
                    || (getSymbol(type).flags() & Flags.UNATTRIBUTED) == 0);
  }

  private void index(CompilationUnitTree unit) {
    new TreePathScanner<@Nullable Void, @Nullable Void>() {
      @Override
      public @Nullable Void scan(@Nullable Tree tree, @Nullable Void unused) {
        Call call = tree == null ? null : Call.at(new TreePath(getCurrentPath(), tree));
        if (call != null && Entente.takesTxn(call.method()) && !Entente.declares(call.method())) {
          calls.computeIfAbsent(call.method(), method -> new ArrayList<>()).add(call.path());
        }
        return super.scan(tree, null);
      }
    }.scan(new TreePath(unit), null);
  }
}
