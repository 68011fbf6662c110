package dev.entente.store;

import static dev.entente.Stm.atomically;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.entente.TLong;
import java.io.File;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** A folder has one opener at a time, wherever the second one is. */
class SecondOpenerTest {
  private static final String CLASS_PATH = System.getProperty("java.class.path");

  @TempDir Path directory;

  /** Tries to open a store, and prints what came of it. */
  static final class Child {
    private Child() {}

    public static void main(String[] arguments) {
      try (Store store = Store.open(Path.of(arguments[0]))) {
        System.out.println("opened with " + store.counter("counter", 0).peek());
      } catch (StoreException e) {
        System.out.println(e.getMessage());
      }
    }
  }

  private static String openInAnotherProcess(Path folder) throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process child =
        new ProcessBuilder(
                java,
                "-XX:TieredStopAtLevel=1",
                "-cp",
                CLASS_PATH,
                Child.class.getName(),
                folder.toString())
            .redirectErrorStream(true)
            .start();
    try {
      String output = new String(child.getInputStream().readAllBytes(), UTF_8);
      assertThat(child.waitFor()).as(output).isZero();
      return output;
    } finally {
      child.destroyForcibly();
    }
  }

  /** Returns the loader, which nothing else refers to. */
  private static WeakReference<ClassLoader> assertRefusedInAnotherLoader(Path folder)
      throws Exception {
    List<URL> urls = new ArrayList<>();
    for (String entry : CLASS_PATH.split(File.pathSeparator, -1)) {
      urls.add(Path.of(entry).toUri().toURL());
    }
    try (URLClassLoader loader =
        new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      var open = loader.loadClass(Store.class.getName()).getMethod("open", Path.class);
      assertThatThrownBy(() -> open.invoke(null, folder))
          .cause()
          .hasMessageContaining("already open in this JVM");
      return new WeakReference<>(loader);
    }
  }

  private static void assertRefusedHere(Path folder) {
    assertThatThrownBy(() -> Store.open(folder))
        .isInstanceOf(StoreException.class)
        .hasMessageContaining("already open in this JVM");
  }

  /** Closing any descriptor of a file drops the process's lock on it, so each step could. */
  @Test
  void lockOutlastsTheClassLoaderOfARefusedOpener() throws Exception {
    try (Store store = Store.open(directory)) {
      store.counter("counter", 1);
      WeakReference<ClassLoader> loader = assertRefusedInAnotherLoader(directory);
      Caller.until(
          "the loader is collected",
          () -> {
            System.gc();
            return loader.get() == null;
          });

      assertThat(openInAnotherProcess(directory)).contains("already open in another process");
    }
  }

  @Test
  void lockOutlastsRefusedOpenersAndBackups() throws Exception {
    Path folder = directory.resolve("store");
    try (Store store = Store.open(folder)) {
      TLong counter = store.counter("counter", 1);
      assertRefusedHere(folder);
      assertRefusedHere(folder.resolve("../store"));
      assertRefusedInAnotherLoader(folder);
      store.backup(directory.resolve("backup"));
      assertThatThrownBy(() -> store.backup(folder)).isInstanceOf(StoreException.class);

      assertThat(openInAnotherProcess(folder)).contains("already open in another process");
      atomically(tx -> counter.add(tx, 1));
    }

    assertThat(openInAnotherProcess(folder)).contains("opened with 2");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void linkToAnOpenFolderIsRefused() throws IOException {
    Path folder = directory.resolve("store");
    Store store = Store.open(folder);
    Path link = Files.createSymbolicLink(directory.resolve("link"), folder);
    assertRefusedHere(link);
    store.close();

    try (Store second = Store.open(link)) {
      store.close(); // Closing again must not release the lock of the next opener.
      assertRefusedHere(folder);
      assertThat(second.counter("counter", 1).peek()).isEqualTo(1);
    }
  }
}
