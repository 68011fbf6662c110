package dev.entente.engine;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.util.List;

/**
 * What a thread in {@code retry} is parked on. A thread dump prints only this object's class, so
 * each name gets an empty hidden subclass, such as {@code Retry$withdraw}.
 */
class Retry {
  static final Retry UNNAMED = new Retry("an unnamed transaction");

  private static final int MAX_NAME_LENGTH = 100;

  private final String subject;

  Retry(String subject) {
    this.subject = subject;
  }

  static Retry in(String name) {
    String subject = "transaction \"" + name + "\"";
    String suffix = sanitize(name.substring(0, Math.min(name.length(), MAX_NAME_LENGTH)));
    try {
      return MethodHandles.lookup()
          .defineHiddenClass(subclass(suffix), /* initialize= */ true)
          .lookupClass()
          .asSubclass(Retry.class)
          .getDeclaredConstructor(String.class)
          .newInstance(subject);
    } catch (IOException | ReflectiveOperationException | RuntimeException | LinkageError e) {
      return new Retry(subject); // Not every runtime can define classes, and the name must work.
    }
  }

  /** Not by a regular expression, whose compiler turns a stack overflow into a syntax error. */
  private static String sanitize(String name) {
    char[] characters = name.toCharArray();
    for (int i = 0; i < characters.length; i++) {
      if (characters[i] != '-' && !Character.isLetterOrDigit(characters[i])) {
        characters[i] = '_';
      }
    }
    return new String(characters);
  }

  /** Writes a class file (JVMS chapter 4) whose one constructor calls this class's. */
  private static byte[] subclass(String suffix) throws IOException {
    String parent = Retry.class.getName().replace('.', '/');
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    writeShorts(out, 0xcafe, 0xbabe, 0, 61, 10); // Java 17, with nine constants
    for (String text :
        List.of(parent + "$" + suffix, parent, "<init>", "(Ljava/lang/String;)V", "Code")) {
      out.writeByte(1); // #1 to #5
      out.writeUTF(text);
    }
    out.write(new byte[] {7, 0, 1, 7, 0, 2}); // #6 and #7: the class and its parent
    out.write(new byte[] {12, 0, 3, 0, 4, 10, 0, 7, 0, 8}); // #8 and #9: the parent's constructor
    writeShorts(out, 0x30, 6, 7, 0, 0, 1); // final, no interface, no field, one method
    writeShorts(out, 0, 3, 4, 1); // the constructor, with one attribute
    writeShorts(out, 5, 0, 18, 2, 2, 0, 6); // Code of 18 bytes: 2 operands, 2 locals, 6 bytes
    out.write(new byte[] {0x2a, 0x2b, (byte) 0xb7, 0, 9, (byte) 0xb1}); // super(subject); return
    writeShorts(out, 0, 0, 0); // no handler, and no more attributes of the code or the class
    return bytes.toByteArray();
  }

  private static void writeShorts(DataOutputStream out, int... values) throws IOException {
    for (int value : values) {
      out.writeShort(value);
    }
  }

  @Override
  public final String toString() {
    return "retry in " + subject;
  }
}
