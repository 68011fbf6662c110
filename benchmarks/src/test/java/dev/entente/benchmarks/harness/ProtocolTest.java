package dev.entente.benchmarks.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProtocolTest {
  @Test
  void aReplySurvivesAnUnfinishedLogLineBeforeIt() {
    Sample sample = new Sample(640, 2.1e7, Map.of("writer commits", 3.0));
    String line = "  @ 12 inline (hot)" + Protocol.format(sample.toValues());
    assertThat(Sample.fromValues(Protocol.parse(line))).isEqualTo(sample);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "operations", "operations=x;nanos=1", "operations=0;nanos=1"})
  void aMalformedTurnIsRefused(String body) {
    assertThatExceptionOfType(RaceException.class)
        .isThrownBy(() -> Sample.fromValues(Protocol.parse("@reply " + body)));
  }
}
