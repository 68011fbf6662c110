package dev.entente.compatibility;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javassist.bytecode.AccessFlag;
import javassist.bytecode.AttributeInfo;
import javassist.bytecode.BadBytecode;
import javassist.bytecode.ClassFile;
import javassist.bytecode.FieldInfo;
import javassist.bytecode.MethodInfo;
import javassist.bytecode.SignatureAttribute;
import org.jspecify.annotations.Nullable;

/**
 * Reduces a library to what its users can name, as class files without code.
 *
 * <p>japicmp takes a renamed superclass for a break even if that class is hidden, and excluding the
 * class would also exclude the methods that users inherit from it. So a type here has no hidden
 * supertype, and itself declares what it inherits from one.
 */
final class Api {
  private static final LocalDateTime FIXED_TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

  private final Library library;

  Api(Library library) {
    this.library = library;
  }

  byte[] toJar() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream jar = new ZipOutputStream(bytes)) {
      for (ClassFile type : library.classes().values()) {
        if (!library.hides(type.getName())) {
          ZipEntry entry = new ZipEntry(type.getName().replace('.', '/') + ".class");
          entry.setTimeLocal(FIXED_TIME);
          jar.putNextEntry(entry);
          (library.isPlugIn() ? namesOf(type) : outlineOf(type)).write(new DataOutputStream(jar));
        }
      }
    }
    return bytes.toByteArray();
  }

  /** A plug-in's class keeps its name, and gets a field for each name that it has as a check. */
  private static ClassFile namesOf(ClassFile type) {
    ClassFile names = new ClassFile(false, type.getName(), null);
    names.setAccessFlags(type.getAccessFlags() & AccessFlag.PUBLIC);
    for (String name : CheckNames.of(type)) {
      FieldInfo field = new FieldInfo(names.getConstPool(), name, "Z");
      field.setAccessFlags(AccessFlag.PUBLIC);
      names.addField2(field);
    }
    return names;
  }

  private ClassFile outlineOf(ClassFile type) {
    ClassFile outline = new ClassFile(false, type.getName(), visibleSuperclass(type));
    outline.setMajorVersion(type.getMajorVersion());
    outline.setAccessFlags(type.getAccessFlags());
    List<ClassFile> sources = withHiddenSupertypes(type);
    outline.setInterfaces(
        sources.stream()
            .flatMap(source -> Stream.of(source.getInterfaces()))
            .filter(name -> !library.hides(name))
            .distinct()
            .toArray(String[]::new));
    copyTypeParameters(type, outline);
    copyFields(sources, outline);
    copyMethods(sources, outline);
    return outline;
  }

  private String visibleSuperclass(ClassFile type) {
    ClassFile hidden = hidden(type.getSuperclass());
    return hidden == null ? type.getSuperclass() : visibleSuperclass(hidden);
  }

  /** In the order in which one overrides another: the type, its superclasses, their interfaces. */
  private List<ClassFile> withHiddenSupertypes(ClassFile type) {
    List<ClassFile> types = new ArrayList<>();
    for (ClassFile next = type; next != null; next = hidden(next.getSuperclass())) {
      types.add(next);
    }
    for (int index = 0; index < types.size(); index++) {
      for (String name : types.get(index).getInterfaces()) {
        ClassFile hidden = hidden(name);
        if (hidden != null) {
          types.add(hidden);
        }
      }
    }
    return types;
  }

  private @Nullable ClassFile hidden(String name) {
    return library.hides(name) ? library.classes().get(name) : null;
  }

  private static void copyTypeParameters(ClassFile type, ClassFile outline) {
    if (type.getAttribute(SignatureAttribute.tag) instanceof SignatureAttribute generic) {
      try {
        SignatureAttribute.TypeParameter[] parameters =
            SignatureAttribute.toClassSignature(generic.getSignature()).getParameters();
        String signature = new SignatureAttribute.ClassSignature(parameters).encode();
        outline.addAttribute(new SignatureAttribute(outline.getConstPool(), signature));
      } catch (BadBytecode e) {
        throw new IllegalArgumentException(type.getName() + " has a malformed signature", e);
      }
    }
  }

  private static void copyFields(List<ClassFile> sources, ClassFile outline) {
    Set<String> seen = new HashSet<>();
    for (ClassFile source : sources) {
      for (FieldInfo field : source.getFields()) {
        if (seen.add(field.getName()) && isOpenIn(outline, field.getAccessFlags())) {
          FieldInfo copy =
              new FieldInfo(outline.getConstPool(), field.getName(), field.getDescriptor());
          copy.setAccessFlags(field.getAccessFlags());
          declarations(field.getAttributes(), outline).forEach(copy::addAttribute);
          outline.addField2(copy);
        }
      }
    }
  }

  private void copyMethods(List<ClassFile> sources, ClassFile outline) {
    Set<String> seen = new HashSet<>();
    for (ClassFile source : sources) {
      for (MethodInfo method : source.getMethods()) {
        boolean inheritable =
            !method.isConstructor()
                && !(source.isInterface() && (method.getAccessFlags() & AccessFlag.STATIC) != 0);
        if ((inheritable || source.getName().equals(outline.getName()))
            && (isOpenIn(outline, method.getAccessFlags()) || isDemandedOf(outline, method))
            && seen.add(method.getName() + method.getDescriptor())) {
          MethodInfo copy =
              new MethodInfo(outline.getConstPool(), method.getName(), method.getDescriptor());
          copy.setAccessFlags(method.getAccessFlags());
          declarations(method.getAttributes(), outline).forEach(copy::addAttribute);
          outline.addMethod2(copy);
        }
      }
    }
  }

  /** Whether a visible superclass has the method as abstract. Without it, the type would too. */
  private boolean isDemandedOf(ClassFile outline, MethodInfo method) {
    ClassFile parent = library.classes().get(outline.getSuperclass());
    return parent != null
        && withHiddenSupertypes(parent).stream()
            .flatMap(type -> type.getMethods().stream())
            .anyMatch(
                other ->
                    (other.getAccessFlags() & AccessFlag.ABSTRACT) != 0
                        && other.getName().equals(method.getName())
                        && other.getDescriptor().equals(method.getDescriptor()));
  }

  /** No user can reach a protected member of a final class. */
  private static boolean isOpenIn(ClassFile type, int access) {
    return (access & AccessFlag.SYNTHETIC) == 0
        && (AccessFlag.isPublic(access) || (AccessFlag.isProtected(access) && !type.isFinal()));
  }

  private static Stream<AttributeInfo> declarations(List<AttributeInfo> all, ClassFile outline) {
    return all.stream()
        .filter(attribute -> Set.of("Signature", "Exceptions").contains(attribute.getName()))
        .map(attribute -> attribute.copy(outline.getConstPool(), null));
  }
}
