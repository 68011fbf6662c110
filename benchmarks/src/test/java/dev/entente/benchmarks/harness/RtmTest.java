package dev.entente.benchmarks.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class RtmTest {
  private static final String NO_TSX = "RTM instructions are not available on this CPU";

  @Test
  void theProbeAcceptsFlagsThatWork() {
    assertThat(Rtm.takeEffect(List.of("-XX:+UnlockExperimentalVMOptions", "-XX:+UseSerialGC")))
        .isTrue();
  }

  @Test
  void theProbeRejectsAFlagThatTheJvmRefuses() {
    assertThat(Rtm.takeEffect(List.of("-XX:+UseSerialGC", "-XX:+UseNoSuchLocking"))).isFalse();
  }

  @Test
  void theProbeRejectsAFlagThatTheJvmTurnsOffAgain() {
    assumeRtmFlags();
    List<String> flags = List.of("-XX:+UnlockExperimentalVMOptions", "-XX:+UseRTMForStackLocks");

    assertThat(Rtm.probe(flags).started()).isTrue();
    assertThat(Rtm.takeEffect(flags)).isFalse();
  }

  @Test
  void theFlagsCoverAMonitorThatIsNotInflated() {
    assertThat(Rtm.FLAGS).contains("-XX:+UseRTMLocking", "-XX:+UseRTMForStackLocks");
  }

  /** HotSpot looks at the processor only after it has accepted each flag's name and position. */
  @Test
  void nothingButTheProcessorStandsInTheWayOfTheFlags() {
    assumeRtmFlags();
    if (!Rtm.isAvailable()) {
      assertThat(Rtm.probe(Rtm.FLAGS).output()).contains(NO_TSX);
    }
  }

  @Test
  void theManualsCommandHasTheSameFlags() throws IOException {
    String page = Files.readString(Path.of("../docs/modes.md")).replace("\\\n", "");
    List<String> commands =
        page.lines().filter(line -> line.startsWith("java ") && line.contains("RTM")).toList();

    assertThat(commands).isNotEmpty();
    for (String command : commands) {
      assertThat(Pattern.compile("-XX:\\S+").matcher(command).results().map(MatchResult::group))
          .containsSubsequence(Rtm.FLAGS);
    }
  }

  private static void assumeRtmFlags() {
    String output = Rtm.probe(List.of()).output();
    assumeTrue(output.contains(" UseRTMLocking "), "this JVM has no RTM flags");
  }
}
