package dev.entente.collection;

import static java.util.Objects.requireNonNull;

import dev.entente.engine.cell.Slots;
import org.jspecify.annotations.Nullable;

/**
 * What a head holds while items have been removed from the chain ahead of it. Ordinarily it holds
 * just its {@link Link}, whose sequence is then the number of items that have left.
 *
 * @param link the link of the first item
 * @param departed the number of items that have left the queue, from its front or from elsewhere
 */
record Front(Link<?> link, long departed) {
  /** Returns what a head should hold. */
  static Object of(Link<?> link, long departed) {
    return link.sequence == departed ? link : new Front(link, departed);
  }

  static <E> Link<E> linkOf(@Nullable Object content) {
    return Slots.cast(content instanceof Link ? content : ((Front) requireNonNull(content)).link);
  }

  static long departedOf(@Nullable Object content) {
    return content instanceof Link<?> link
        ? link.sequence
        : ((Front) requireNonNull(content)).departed;
  }
}
