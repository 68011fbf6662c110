package dev.entente.jackson;

import tools.jackson.databind.DeserializationContext;

/**
 * Refuses to read into an object that exists. Others may share it, and a parser cannot be rerun, so
 * the change could not be one transaction.
 */
final class Updates {
  private Updates() {}

  /**
   * Answers {@link ValueDeserializer#supportsUpdate}. Told no, Jackson would by default replace the
   * object and lose its contents without a word, so it is let on to {@link #refuse}.
   */
  static Boolean supported() {
    return true;
  }

  static Object refuse(DeserializationContext context, Class<?> type) {
    return context.reportBadDefinition(
        type,
        "Cannot read into an existing %s. Read a new one, and copy its contents in a transaction"
            .formatted(type.getSimpleName()));
  }
}
