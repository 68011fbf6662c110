package dev.entente.check;

import static com.google.errorprone.matchers.Matchers.anyMethod;
import static com.google.errorprone.predicates.TypePredicates.isDescendantOfAny;

import com.google.errorprone.matchers.Matcher;
import com.sun.source.tree.ExpressionTree;
import java.util.List;
import java.util.regex.Pattern;

/** Builds the tables of methods that the checks look for. Names are regular expressions. */
final class Methods {
  /** Every name but those of the harmless methods that all objects have. */
  static final String ALL = "(?!(toString|equals|hashCode|getClass)$).*";

  private Methods() {}

  /** Matches the static and instance methods of some types and of their subtypes. */
  static Matcher<ExpressionTree> methods(String names, String... types) {
    return anyMethod()
        .onClass(isDescendantOfAny(List.of(types)))
        .withNameMatching(Pattern.compile(names));
  }
}
