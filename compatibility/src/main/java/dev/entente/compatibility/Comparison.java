package dev.entente.compatibility;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.config.Options;
import japicmp.model.AccessModifier;
import japicmp.model.JApiChangeStatus;
import japicmp.model.JApiClass;
import japicmp.output.stdout.StdoutOutputGenerator;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Has japicmp compare two jars that {@link Api} wrote. */
final class Comparison {
  private Comparison() {}

  /** Describes each type that has lost source or binary compatibility. */
  static List<String> breaks(Path released, Path current) {
    Options options = Options.newDefault();
    options.setAccessModifier(AccessModifier.PROTECTED);
    options.setOutputOnlyModifications(true);
    List<JApiClass> types =
        new JarArchiveComparator(JarArchiveComparatorOptions.of(options))
            .compare(archive(released), archive(current));
    if (types.stream().allMatch(type -> type.getChangeStatus() == JApiChangeStatus.NEW)) {
      throw new IllegalArgumentException(released + " holds no API to compare with");
    }
    options.setOldArchives(List.of(archive(released)));
    options.setNewArchives(List.of(archive(current)));
    return types.stream()
        .filter(type -> !type.isBinaryCompatible() || !type.isSourceCompatible())
        .map(type -> new StdoutOutputGenerator(options, new ArrayList<>(List.of(type))).generate())
        .toList();
  }

  private static JApiCmpArchive archive(Path jar) {
    return new JApiCmpArchive(jar.toFile(), "n.a.");
  }
}
