package org.stopband.jobs.internal.analyze;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stopband.jobs.JobRun;

class ReportFiguresTest {
  /** Under white noise the infidelity is S τ/8 = 0.0125, and T2 = 4/S = 80. */
  private static final String ECHO =
      """
      time_unit: us
      parameters: {half: 1}
      dims: [2]
      noise:
        z: {operator: Z/2, spectrum: 0.05}
      pulses:
        wait: {dt: [half]}
        flip: {gate: X}
      sequence: [wait, flip, wait]
      target: {from: [1/sqrt(2), 1/sqrt(2)], to: [1/sqrt(2), 1/sqrt(2)]}
      coherence: {parameter: half, times: {max: 60, points: 7}}
      """;

  private static final String EXTRAS = "correlations,error-transfer-matrix,coherence";

  @TempDir Path folder;

  private Path job() throws IOException {
    return Files.writeString(folder.resolve("echo.yaml"), ECHO);
  }

  private String text(String figure) throws IOException {
    return Files.readString(folder.resolve("out/" + figure + ".svg")).replaceAll("<[^>]*>", "");
  }

  @Test
  void theFiguresStateTheClosedForms() throws IOException {
    JobRun.of("analyze", job()).with(EXTRAS).into(folder.resolve("out")).run();
    assertThat(text("accumulated-infidelity")).contains("z (0.0125)", "(rad/µs)");
    assertThat(text("correlation-infidelities")).containsPattern("6\\.[23]×10−3");
    assertThat(text("cumulant")).contains("−0.025", "Cumulant K");
    assertThat(text("error-transfer-matrix")).contains("−0.025", "minus identity");
    // The axis is the duration, which is twice the parameter.
    assertThat(text("coherence")).contains("120", "Duration τ (µs)", "T2");
  }
}
