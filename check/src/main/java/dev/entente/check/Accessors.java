package dev.entente.check;

import static com.google.errorprone.matchers.Matchers.anyOf;
import static com.google.errorprone.util.ASTHelpers.getSymbol;
import static dev.entente.check.Methods.methods;

import com.google.errorprone.VisitorState;
import com.google.errorprone.matchers.Matcher;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.util.TreePath;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import org.jspecify.annotations.Nullable;

/** The calls whose result belongs to their receiver. */
final class Accessors {
  /** The result is another face of the receiver, or runs over the same elements. */
  static final Matcher<ExpressionTree> SAME =
      anyOf(
          methods(
              "iterator|listIterator|descending.*|sub(List|Set)|(head|tail)Set|reversed|"
                  + "stream|parallelStream",
              "java.lang.Iterable"),
          methods(
              "keySet|navigableKeySet|values|entrySet|descending.*|(sub|head|tail)Map|"
                  + "reversed|sequenced.*",
              "java.util.Map"),
          methods(
              "filter|sorted|distinct|limit|skip|peek|(take|drop)While|parallel|sequential|"
                  + "find(First|Any)|min|max",
              "java.util.stream.Stream"));

  /** The result is held by the receiver. */
  static final Matcher<ExpressionTree> PART =
      anyOf(
          methods("get(First|Last)?|peek(First|Last)?|element|first|last", "java.util.Collection"),
          methods("get|getOrDefault|computeIfAbsent|.*Entry", "java.util.Map"),
          methods("getKey|getValue", "java.util.Map$Entry"),
          methods("next|previous", "java.util.Iterator"),
          methods(
              "get|orElseThrow",
              "java.util.Optional",
              "java.lang.ThreadLocal",
              "java.util.concurrent.atomic.AtomicReference"));

  private Accessors() {}

  /** Returns the field behind a record's accessor, or behind a plain getter in this file. */
  static @Nullable Symbol fieldBehind(MethodSymbol method, VisitorState state) {
    if (!method.getParameters().isEmpty()) {
      return null;
    }
    TreePath declaration = SourceFile.of(state).declarationOf(method);
    if (declaration == null) {
      return method.owner.getKind() == ElementKind.RECORD ? fieldOf(method.owner, method) : null;
    }
    BlockTree block = ((MethodTree) declaration.getLeaf()).getBody();
    if (block != null
        && block.getStatements().size() == 1
        && block.getStatements().get(0) instanceof ReturnTree result
        && getSymbol(result.getExpression()) instanceof VarSymbol field) {
      return field;
    }
    return null;
  }

  private static @Nullable Symbol fieldOf(Element type, Element accessor) {
    return (Symbol)
        type.getEnclosedElements().stream()
            .filter(
                member ->
                    member.getKind() == ElementKind.FIELD
                        && member.getSimpleName().equals(accessor.getSimpleName()))
            .findAny()
            .orElse(null);
  }
}
