package dev.entente.processor;

import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.util.ElementFilter;

/** Tells what is being compiled from what comes out of a class file. */
final class Sources {
  /** The first javac that shows a processor the type annotations in class files. */
  private static final int READS_TYPE_ANNOTATIONS = 22;

  private final Set<String> topLevelTypes = new HashSet<>();

  /** Returns the element and all that enclose it, from the inside out. */
  static Stream<Element> scopesOf(Element element) {
    return Stream.iterate(element, Objects::nonNull, Element::getEnclosingElement);
  }

  void addAll(Set<? extends Element> roots) {
    ElementFilter.typesIn(roots)
        .forEach(type -> topLevelTypes.add(type.getQualifiedName().toString()));
  }

  boolean contains(Element element) {
    return ElementFilter.typesIn(scopesOf(element).toList()).stream()
        .anyMatch(type -> topLevelTypes.contains(type.getQualifiedName().toString()));
  }

  /** Whether the lack of a type annotation on the element means that it has none. */
  boolean showsTypeAnnotationsOf(Element element) {
    return contains(element) || Runtime.version().feature() >= READS_TYPE_ANNOTATIONS;
  }
}
