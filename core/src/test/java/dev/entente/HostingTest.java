package dev.entente;

import static org.assertj.core.api.Assertions.assertThat;

import dev.entente.support.Garbage;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.time.Duration;
import java.util.Set;
import jdk.jfr.Recording;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The library in a container, whose threads outlive the applications that they run. */
class HostingTest {
  /** An application, which each test loads afresh. */
  public static final class Application implements Runnable {
    @Override
    public void run() {
      TVar<Object> variable = TVar.of(null);
      Stm.named("application")
          .atomically(
              tx -> {
                variable.update(tx, old -> this);
                tx.afterCommit(() -> assertThat(variable.peek()).isSameAs(this));
                tx.retryFor(Duration.ofMillis(1));
              });
    }
  }

  @ParameterizedTest(name = "reloading {0}")
  @ValueSource(strings = {"dev.entente.HostingTest", "dev.entente."})
  void aDroppedClassLoaderCanBeCollected(String reloadedPrefix) throws Exception {
    Garbage.awaitCollected(runApplication(reloadedPrefix));
  }

  @Test
  void aDroppedClassLoaderCanBeCollectedAfterARecording() throws Exception {
    WeakReference<ClassLoader> loader;
    try (Recording recording = new Recording()) {
      recording.start();
      loader = runApplication("dev.entente.");
    }
    Garbage.awaitCollected(loader);
  }

  @Test
  void theLibraryStartsNoThread() throws Exception {
    Set<Thread> before = Thread.getAllStackTraces().keySet();
    runApplication("dev.entente.");
    assertThat(Thread.getAllStackTraces().keySet()).isSubsetOf(before);
  }

  private static WeakReference<ClassLoader> runApplication(String reloadedPrefix) throws Exception {
    try (Reloader loader = new Reloader(reloadedPrefix)) {
      Class<?> type = loader.loadClass(Application.class.getName());
      assertThat(type.getClassLoader()).isSameAs(loader);
      type.asSubclass(Runnable.class).getConstructor().newInstance().run();
      return new WeakReference<>(loader);
    }
  }

  /** Defines its own copy of each class whose name has the prefix. */
  private static final class Reloader extends URLClassLoader {
    private final String prefix;

    Reloader(String prefix) {
      super(
          new URL[] {locationOf(Stm.class), locationOf(Application.class)},
          Stm.class.getClassLoader());
      this.prefix = prefix;
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
      if (!name.startsWith(prefix)) {
        return super.loadClass(name, resolve);
      }
      Class<?> loaded = findLoadedClass(name);
      return loaded != null ? loaded : findClass(name);
    }

    private static URL locationOf(Class<?> type) {
      return type.getProtectionDomain().getCodeSource().getLocation();
    }
  }
}
