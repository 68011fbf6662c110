package dev.entente.processor;

import java.util.LinkedHashMap;
import java.util.Map;
import javax.annotation.processing.Messager;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.tools.Diagnostic;
import org.jspecify.annotations.Nullable;

/** The errors in one struct, held back until it is known not to need a later round. */
final class Problems {
  private final Messager messager;
  private final TypeElement struct;
  private final Sources sources;
  private final Map<Element, String> messages = new LinkedHashMap<>();

  Problems(Messager messager, TypeElement struct, Sources sources) {
    this.messager = messager;
    this.struct = struct;
    this.sources = sources;
  }

  /** Notes an error, unless the element has one already. */
  @SuppressWarnings("AnnotateFormatMethod") // Its annotation would be one more dependency.
  void add(Element culprit, String format, @Nullable Object... arguments) {
    messages.putIfAbsent(culprit, format.formatted(arguments));
  }

  boolean isEmpty() {
    return messages.isEmpty();
  }

  /** Puts each error on its element, or on the struct if the element has no source. */
  void report() {
    messages.forEach(
        (culprit, message) -> {
          if (sources.contains(culprit)) {
            messager.printMessage(Diagnostic.Kind.ERROR, message, culprit);
          } else {
            String origin = " (inherited from " + culprit.getEnclosingElement() + ")";
            messager.printMessage(Diagnostic.Kind.ERROR, message + origin, struct);
          }
        });
  }
}
