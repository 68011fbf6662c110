package dev.entente.compatibility;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javassist.bytecode.AccessFlag;
import javassist.bytecode.ClassFile;
import org.jspecify.annotations.Nullable;

/**
 * The contents of a jar, and which of its types a user can name.
 *
 * @param classes the classes by name
 * @param module the module descriptor, if the jar has one
 * @param services the classes that {@code META-INF/services} lists
 */
record Library(
    Map<String, ClassFile> classes, @Nullable ModuleDescriptor module, Set<String> services) {

  static Library read(Path jar) throws IOException {
    Map<String, ClassFile> classes = new TreeMap<>();
    ModuleDescriptor module = null;
    Set<String> services = new HashSet<>();
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        byte[] bytes = zip.getInputStream(entry).readAllBytes();
        if (entry.getName().equals("module-info.class")) {
          module = ModuleDescriptor.read(ByteBuffer.wrap(bytes));
        } else if (entry.getName().endsWith(".class")) {
          ClassFile type = new ClassFile(new DataInputStream(new ByteArrayInputStream(bytes)));
          classes.put(type.getName(), type);
        } else if (entry.getName().startsWith("META-INF/services/")) {
          new String(bytes, UTF_8)
              .lines()
              .map(line -> line.replaceAll("#.*", "").strip())
              .filter(line -> !line.isEmpty())
              .forEach(services::add);
        }
      }
    }
    return new Library(classes, module, services);
  }

  /**
   * Whether this is a compiler plug-in. Users name its services in the compiler's options, and call
   * none of its methods.
   */
  boolean isPlugIn() {
    return services.stream().map(classes::get).anyMatch(type -> type != null && isCompilers(type));
  }

  /** Whether a class is in this jar, but users cannot name it. */
  boolean hides(String name) {
    ClassFile type = classes.get(name);
    if (type == null) {
      return false;
    }
    if (isPlugIn()) {
      return !services.contains(name);
    }
    int nested = name.lastIndexOf('$');
    return !AccessFlag.isPublic(type.getAccessFlags())
        || !exports(name.substring(0, name.lastIndexOf('.')))
        || (nested > 0 && hides(name.substring(0, nested)));
  }

  private boolean exports(String packageName) {
    return module == null
        || module.exports().stream()
            .anyMatch(export -> !export.isQualified() && export.source().equals(packageName));
  }

  private static boolean isCompilers(ClassFile service) {
    return service.getSuperclass().equals("javax.annotation.processing.AbstractProcessor")
        || CheckNames.isCheck(service);
  }
}
