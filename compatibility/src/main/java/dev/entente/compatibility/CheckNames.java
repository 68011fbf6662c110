package dev.entente.compatibility;

import java.util.ArrayList;
import java.util.List;
import javassist.bytecode.AnnotationsAttribute;
import javassist.bytecode.ClassFile;
import javassist.bytecode.annotation.Annotation;
import javassist.bytecode.annotation.ArrayMemberValue;
import javassist.bytecode.annotation.MemberValue;
import javassist.bytecode.annotation.StringMemberValue;
import org.jspecify.annotations.Nullable;

/** Finds the names by which users turn an Error Prone check on and off, or suppress it. */
final class CheckNames {
  private CheckNames() {}

  static boolean isCheck(ClassFile type) {
    return pattern(type) != null;
  }

  /** Returns no names for a class that is not a check. */
  static List<String> of(ClassFile type) {
    List<String> names = new ArrayList<>();
    Annotation pattern = pattern(type);
    if (pattern != null) {
      names.add(
          pattern.getMemberValue("name") instanceof StringMemberValue name
              ? name.getValue()
              : type.getName().replaceAll(".*[.$]", ""));
      if (pattern.getMemberValue("altNames") instanceof ArrayMemberValue others) {
        for (MemberValue other : others.getValue()) {
          names.add(((StringMemberValue) other).getValue());
        }
      }
    }
    return names;
  }

  private static @Nullable Annotation pattern(ClassFile type) {
    return type.getAttribute(AnnotationsAttribute.visibleTag) instanceof AnnotationsAttribute all
        ? all.getAnnotation("com.google.errorprone.BugPattern")
        : null;
  }
}
