package dev.entente.stress.stores;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What a power cut would leave of a workspace's disk if it lost every write that was not synced. A
 * file has the bytes of its last sync, and a folder has the names of its last sync.
 */
final class Image {
  private final Path work;
  private final String root;

  /** The copy that each inode's last sync made. For a folder, that is a list of its entries. */
  private final Map<String, Path> copies = new HashMap<>();

  Image(Workspace work) throws IOException {
    this.work = work.path();
    this.root = Files.getAttribute(Workspace.disk(work.path()), "unix:ino").toString();
  }

  /** Whether a line is the {@link Disk}'s: "synced", an inode, and the name of its copy. */
  static boolean isSync(String line) {
    return line.startsWith("synced ");
  }

  void apply(String sync) throws IOException {
    String[] words = sync.split(" ", -1);
    Path old = copies.put(words[1], work.resolve(words[2]));
    if (old != null) {
      Files.delete(old);
    }
  }

  void check(Claims claims, String which) throws IOException {
    try (Workspace restored = Workspace.create()) {
      restore(root, Workspace.disk(restored.path()));
      claims.check(Workspace.store(restored.path()), which);
    }
  }

  private void restore(String folder, Path target) throws IOException {
    Path listing = copies.get(folder);
    for (String entry : listing == null ? List.<String>of() : Files.readAllLines(listing)) {
      String[] words = entry.split(" ", 3); // "folder" or "file", an inode and a name
      Path path = target.resolve(words[2]);
      Path copy = copies.get(words[1]);
      if (words[0].equals("folder")) {
        restore(words[1], Files.createDirectory(path));
      } else if (copy == null) {
        Files.createFile(path);
      } else {
        Files.copy(copy, path);
      }
    }
  }
}
