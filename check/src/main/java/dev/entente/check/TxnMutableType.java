package dev.entente.check;

import static com.google.errorprone.BugPattern.LinkType.NONE;
import static com.google.errorprone.BugPattern.SeverityLevel.WARNING;
import static com.google.errorprone.matchers.Description.NO_MATCH;
import static com.google.errorprone.util.ASTHelpers.getSymbol;
import static dev.entente.check.Symbols.isAnyOf;
import static dev.entente.check.Symbols.nameOf;

import com.google.errorprone.BugPattern;
import com.google.errorprone.VisitorState;
import com.google.errorprone.bugpatterns.BugChecker;
import com.google.errorprone.bugpatterns.BugChecker.MethodTreeMatcher;
import com.google.errorprone.bugpatterns.BugChecker.VariableTreeMatcher;
import com.google.errorprone.matchers.Description;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.VariableTree;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.Type;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.ElementKind;
import javax.lang.model.type.TypeKind;

/** Finds transactional variables that are declared to hold a mutable type. */
@BugPattern(
    summary =
        "This transactional variable holds a mutable type, and a change inside its value is"
            + " neither isolated nor undone. Hold an immutable value, such as a record or a List"
            + " made by List.copyOf, or use a TMap, a TSet, a TQueue or a TArray.",
    severity = WARNING,
    linkType = NONE)
public final class TxnMutableType extends BugChecker
    implements VariableTreeMatcher, MethodTreeMatcher {
  /** Queues are left out: they hand an object over, and its new owner may change it. */
  private static final Set<String> HOLDERS =
      Set.of(
          "dev.entente.TVar",
          "dev.entente.TArray",
          "dev.entente.TxnLocal",
          "dev.entente.collection.TMap",
          "dev.entente.collection.TSortedMap",
          "dev.entente.collection.TSet",
          "dev.entente.collection.TSortedSet");

  private static final List<String> MUTABLE =
      List.of(
          "java.lang.StringBuilder",
          "java.lang.StringBuffer",
          "java.nio.Buffer",
          "java.util.ArrayList",
          "java.util.BitSet",
          "java.util.Calendar",
          "java.util.Date",
          "java.util.EnumMap",
          "java.util.EnumSet",
          "java.util.HashMap",
          "java.util.HashSet",
          "java.util.Hashtable",
          "java.util.IdentityHashMap",
          "java.util.LinkedList",
          "java.util.ArrayDeque",
          "java.util.PriorityQueue",
          "java.util.TreeMap",
          "java.util.TreeSet",
          "java.util.Vector",
          "java.util.WeakHashMap",
          "java.util.concurrent.ConcurrentHashMap",
          "java.util.concurrent.ConcurrentLinkedQueue",
          "java.util.concurrent.ConcurrentSkipListMap",
          "java.util.concurrent.ConcurrentSkipListSet",
          "java.util.concurrent.CopyOnWriteArrayList",
          "java.util.concurrent.CopyOnWriteArraySet");

  /** Error Prone calls this. */
  public TxnMutableType() {}

  @Override
  public Description matchVariable(VariableTree tree, VisitorState state) {
    VarSymbol variable = getSymbol(tree);
    return variable.getKind() != ElementKind.PARAMETER && holdsMutable(variable.type, state)
        ? describeMatch(tree)
        : NO_MATCH;
  }

  @Override
  public Description matchMethod(MethodTree tree, VisitorState state) {
    MethodSymbol method = getSymbol(tree);
    return Entente.isStructAccessor(method, state) && isMutable(method.getReturnType(), state)
        ? describeMatch(tree)
        : NO_MATCH;
  }

  private static boolean holdsMutable(Type type, VisitorState state) {
    boolean isHolder = HOLDERS.contains(nameOf(type));
    return type.getTypeArguments().stream()
        .anyMatch(
            argument -> (isHolder && isMutable(argument, state)) || holdsMutable(argument, state));
  }

  private static boolean isMutable(Type type, VisitorState state) {
    return type.getKind() == TypeKind.ARRAY
        || nameOf(type).startsWith("java.util.concurrent.atomic.")
        || isAnyOf(type, MUTABLE, state);
  }
}
