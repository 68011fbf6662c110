package dev.entente.jackson;

import dev.entente.Stm;
import dev.entente.Txn;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.type.TypeFactory;

/**
 * How one of Entente's classes converts to a plain Java value, which Jackson knows, and back.
 *
 * @param plain the class of the plain value, or {@code Object} if it is the one value that the
 *     object holds
 * @param sorted whether the object needs an order for its keys or items
 */
record Form<T, P>(
    Class<T> type,
    Class<P> plain,
    boolean sorted,
    BiFunction<T, Txn, @Nullable P> reader,
    Function<P, T> factory) {

  /**
   * Returns the contents, as the caller's transaction sees them, or else as one commit left them.
   */
  @Nullable Object contentsOf(Object value) {
    return Stm.<@Nullable Object, RuntimeException>atomicallyGet(
        tx -> reader.apply(type.cast(value), tx));
  }

  Object create(@Nullable Object contents) {
    return factory.apply(plain.cast(contents));
  }

  boolean holdsOneValue() {
    return plain == Object.class;
  }

  boolean isMap() {
    return plain == Map.class;
  }

  boolean isList() {
    return plain == List.class;
  }

  JavaType typeToRead(JavaType declared, TypeFactory types) {
    return plainType(declared, types, Staging.Mappings.class, Staging.Items.class);
  }

  JavaType typeToWrite(JavaType declared, TypeFactory types) {
    return plainType(declared, types, Map.class, List.class);
  }

  /** Returns the plain value's type, with what annotations have attached to the keys and items. */
  @SuppressWarnings("rawtypes") // as TypeFactory has them
  private JavaType plainType(
      JavaType declared, TypeFactory types, Class<? extends Map> map, Class<? extends List> list) {
    // The factory caches by equality, which ignores those attachments, so they go on afterwards.
    if (isMap()) {
      return types
          .constructMapType(map, Object.class, Object.class)
          .withKeyType(declared.getKeyType())
          .withContentType(declared.getContentType());
    }
    if (isList()) {
      return types
          .constructCollectionType(list, Object.class)
          .withContentType(declared.getContentType());
    }
    return types.constructType(plain);
  }
}
