package dev.entente.benchmarks.harness;

import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.SimpleRemapper;

/**
 * Copies an object's code but not its data. Each copy has a class of its own, and so lambdas of its
 * own: to the JIT, it is another part of a large program that works on the same variables.
 */
public final class Copies {
  private static final AtomicInteger SERIAL = new AtomicInteger();

  private Copies() {}

  /**
   * Returns the original and further copies, {@code count} in all. Its class must extend {@code
   * Object}, have only final fields, and have no constructor without parameters.
   */
  public static <T> List<T> of(Class<T> type, T original, int count) {
    Stream<T> copies = Stream.generate(() -> type.cast(copy(original)));
    return Stream.concat(Stream.of(original), copies.limit(count - 1L)).toList();
  }

  private static Object copy(Object original) {
    Class<?> source = original.getClass();
    try {
      Class<?> twin =
          MethodHandles.privateLookupIn(source, MethodHandles.lookup())
              .defineClass(renamed(source));
      var constructor = twin.getDeclaredConstructor();
      constructor.setAccessible(true);
      Object copy = constructor.newInstance();
      for (Field from : source.getDeclaredFields()) {
        if (!Modifier.isStatic(from.getModifiers())) {
          Field to = twin.getDeclaredField(from.getName());
          from.setAccessible(true);
          to.setAccessible(true);
          to.set(copy, from.get(original));
        }
      }
      return copy;
    } catch (IOException | ReflectiveOperationException failure) {
      throw new IllegalArgumentException("cannot copy " + source, failure);
    }
  }

  /** The class file under a new name, with a constructor that sets no field. */
  private static byte[] renamed(Class<?> source) throws IOException {
    String name = Type.getInternalName(source);
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    SimpleRemapper renaming =
        new SimpleRemapper(Opcodes.ASM9, name, name + "Copy" + SERIAL.incrementAndGet());
    new ClassReader(source.getName()).accept(new ClassRemapper(writer, renaming), 0);

    MethodVisitor constructor = writer.visitMethod(0, "<init>", "()V", null, null);
    constructor.visitVarInsn(Opcodes.ALOAD, 0);
    constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
    constructor.visitInsn(Opcodes.RETURN);
    constructor.visitMaxs(0, 0);
    return writer.toByteArray();
  }
}
