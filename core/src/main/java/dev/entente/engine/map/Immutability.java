package dev.entente.engine.map;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Set;

/** Tells which keys cannot change, so that a map may keep one that is not its own. */
public final class Immutability {
  /** These only cache something in a field that is not final. */
  private static final Set<Class<?>> KNOWN =
      Set.of(String.class, BigInteger.class, BigDecimal.class);

  private static final int MAX_DEPTH = 4;

  private static final ClassValue<Boolean> BY_CLASS =
      new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
          try {
            return isFixed(type, MAX_DEPTH);
          } catch (LinkageError | SecurityException fieldsHidden) {
            return false;
          }
        }
      };

  private Immutability() {}

  /** Whether all that the key refers to is in final fields. False means only that it may change. */
  public static boolean isCertain(Object key) {
    return key instanceof String || key instanceof Integer || BY_CLASS.get(key.getClass());
  }

  private static boolean isFixed(Class<?> type, int depth) {
    if (KNOWN.contains(type) || Enum.class.isAssignableFrom(type)) {
      return true;
    }
    if (type.isArray() || depth == 0) {
      return false;
    }
    for (Class<?> level = type; level != null; level = level.getSuperclass()) {
      for (Field field : level.getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers()) && !isFixed(field, depth)) {
          return false;
        }
      }
    }
    return true;
  }

  private static boolean isFixed(Field field, int depth) {
    Class<?> type = field.getType();
    boolean closed = Modifier.isFinal(type.getModifiers()) || type.isEnum() || KNOWN.contains(type);
    return Modifier.isFinal(field.getModifiers())
        && (type.isPrimitive() || (closed && isFixed(type, depth - 1)));
  }
}
