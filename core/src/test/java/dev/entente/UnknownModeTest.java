package dev.entente;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class UnknownModeTest {
  /** Prints what each of two transactions throws. */
  public static final class Application {
    private Application() {}

    public static void main(String[] arguments) {
      for (int i = 0; i < 2; i++) {
        try {
          Stm.atomically(tx -> System.out.println("The body ran."));
        } catch (IllegalStateException e) {
          System.out.println(e.getMessage());
        }
      }
    }
  }

  @Test
  void everyTransactionFailsAndListsTheValidModes() throws Exception {
    Process child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Dentente.mode=Hybrid",
                "-cp",
                System.getProperty("java.class.path"),
                Application.class.getName())
            .start();
    String message =
        "The system property entente.mode is \"Hybrid\". Set it to one of: fine, coarse, hybrid.";
    assertThat(new String(child.getInputStream().readAllBytes(), UTF_8).lines())
        .containsExactly(message, message);
    assertThat(child.waitFor()).isZero();
  }
}
