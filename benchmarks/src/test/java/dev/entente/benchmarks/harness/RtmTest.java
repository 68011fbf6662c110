package dev.entente.benchmarks.harness;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class RtmTest {
  @Test
  void theProbeAcceptsAFlagThatWorks() {
    assertThat(Rtm.takesEffect("-XX:+UseSerialGC")).isTrue();
  }

  @Test
  void theProbeRejectsAFlagThatTheJvmRefuses() {
    assertThat(Rtm.takesEffect("-XX:+UseNoSuchLocking")).isFalse();
  }
}
