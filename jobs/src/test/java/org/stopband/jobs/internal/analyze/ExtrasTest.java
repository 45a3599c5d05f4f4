package org.stopband.jobs.internal.analyze;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.stopband.jobs.JobRun.numbers;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stopband.files.Table;
import org.stopband.jobs.JobRun;

/** The quantities of {@code analyze --with}, from job to result. */
class ExtrasTest {
  private static final String CORRELATED =
      """
      dims: [2, 2]
      dt: [0.5, 1, 0.7, 0.8]
      control:
        j: {operator: (XX + YY)/4, amplitude: [-0.467, 0.236, 0.76, -1.649]}
        x: {operator: XI/2, amplitude: [0.254, 1.225, -0.298, -0.811]}
      noise:
        left: {operator: ZI/2, spectrum: 1e-3/omega}
        right: {operator: IZ/2, spectrum: 2e-3/omega}
      cross_spectra:
        - {between: [left, right], spectrum: 1e-3*exp(0.3*i*omega)/omega}
      omega: {min: 0.01, max: 30, points: 90}
      """;

  @TempDir Path folder;

  private Path job(String text) throws IOException {
    return Files.writeString(folder.resolve("job.yaml"), text);
  }

  @Test
  void crossSpectraAndFrequencyShiftsAgreeWithThePeer() throws IOException {
    // The expected values are from filter_functions 1.2.1.
    assertThat(JobRun.of("analyze", job(CORRELATED)).json().at("/infidelity/total").doubleValue())
        .isCloseTo(0.00447609906973298, within(1e-16));
    Path qubit =
        job(
            """
        dims: [2]
        dt: [1, 0.5, 1, 0.4]
        control:
          u: {operator: X/2, amplitude: [0.752, 0.253, 0.896, -0.345]}
          v: {operator: Y/2, amplitude: [-1.482, -0.11, -0.446, 0.775]}
        noise:
          slow: {operator: Z/2, spectrum: 0.05/(1 + omega^2)}
          power: {operator: X/2, sensitivity: u, spectrum: 0.02/(1 + omega)}
        omega: {min: 0.013, max: 8, points: 120, spacing: linear}
        """);
    JsonNode result =
        JobRun.of("analyze", qubit)
            .with("error-transfer-matrix,second-order")
            .into(folder.resolve("out"))
            .json();
    assertThat(numbers(result.at("/error_transfer_matrix/1")))
        .containsExactly(
            new double[] {0, 0.9873371171293129, 0.008067137574797534, -0.005685047909296945},
            within(1e-13));
    assertThat(Table.read(folder.resolve("out/error-transfer-matrix.csv")).column("Y")[1])
        .isCloseTo(0.008067137574797534, within(1e-13));
    assertThat(JobRun.of("analyze", qubit).into(folder.resolve("out")).run().warnings())
        .contains("error-transfer-matrix.csv from before this run");
  }

  @Test
  void everyQuantityOfAnEchoFitsTheOthers() throws IOException {
    Path echo =
        job(
            """
        parameters: {total: 2}
        dims: [2]
        noise:
          z: {operator: Z/2, spectrum: 0.01/omega}
        pulses:
          wait: {dt: [total/2]}
          flip: {gate: X}
        sequence: [wait, flip, wait]
        omega: {min: 1e-6}
        basis: [Z]
        target: {from: [1/sqrt(2), 1/sqrt(2)], to: [1/sqrt(2), 1/sqrt(2)]}
        coherence: {parameter: total, times: {max: 60, points: 4}}
        """);
    JsonNode result =
        JobRun.of("analyze", echo)
            .with(
                "correlations,coherence,control-matrix,correlation-filter-functions,second-order-filter-functions,time-domain,error-transfer-matrix")
            .json();
    double infidelity = 0.04 * Math.log(2) / (8 * PI);
    assertThat(result.at("/infidelity/total").doubleValue())
        .isCloseTo(infidelity, withinPercentage(1e-5));
    assertThat(result.at("/infidelity/state").doubleValue())
        .isCloseTo(infidelity, withinPercentage(1e-5));
    assertThat(result.at("/infidelity/band/1").isNull()).isTrue();
    assertThat(result.at("/decay_amplitudes/1/1").doubleValue())
        .isCloseTo(2 * infidelity, withinPercentage(1e-5));
    assertThat(
            result
                .get("correlations")
                .valueStream()
                .flatMapToDouble(row -> Arrays.stream(numbers(row)))
                .sum())
        .isCloseTo(infidelity, withinPercentage(1e-5));
    assertThat(result.at("/coherence/t2").doubleValue())
        .isCloseTo(Math.sqrt(2 / infidelity), withinPercentage(1e-5));
    assertThat(result.at("/time_domain_filter_function/z/100").doubleValue())
        .isCloseTo(-0.5, within(1e-14));
    double filter = result.at("/filter_function/z/300").doubleValue();
    assertThat(
            Math.hypot(
                result.at("/control_matrix/z/re/1/300").doubleValue(),
                result.at("/control_matrix/z/im/1/300").doubleValue()))
        .isCloseTo(Math.sqrt(filter), within(1e-14));
    assertThat(2 * result.at("/second_order_filter_function/z/re/1/1/300").doubleValue())
        .isCloseTo(filter, within(1e-14));
    assertThat(
            2
                * (result.at("/correlation_filter_function/z/re/0/0/300").doubleValue()
                    + result.at("/correlation_filter_function/z/re/0/2/300").doubleValue()))
        .isCloseTo(filter, within(1e-14));
  }

  @Test
  void whatFailsDuringARunStillNamesItsLine() throws IOException {
    JobRun.of("analyze", job(CORRELATED.replaceFirst("omega: \\{.*", "")))
        .refuses(
            "job.yaml:7: noise.left.spectrum: the infidelity diverges at low frequency; give omega a min");
    JobRun.of("analyze", job(CORRELATED.replace("1e-3*exp", "2e-3*exp")))
        .refuses(
            "job.yaml:10: cross_spectra[0].spectrum: the spectra must be finite and positive semidefinite");
    JobRun.of("analyze", job(CORRELATED))
        .with("coherence")
        .refuses("coherence: {parameter, times}");
  }

  @Test
  void anOptimisedPulseTakesItsSpectrumTableAlong() throws IOException {
    Files.writeString(folder.resolve("psd.csv"), "f,S\n1e3,1e3\n1e9,1e-3\n");
    Path job =
        job(
            """
        time_unit: µs
        dims: [2]
        dt: {duration: 1, segments: 6}
        control: {x: {operator: X/2, bounds: [-9, 9]}}
        noise:
          z: {operator: Z/2, sensitivity: 1e-6, spectrum: {file: psd.csv, frequency: Hz, sided: one}}
        omega: {points: 100}
        target: {gate: X}
        optimize: {max_iterations: 10}
        """);
    JsonNode optimised = JobRun.of("optimize", job).into(folder.resolve("out")).json();
    Files.delete(folder.resolve("psd.csv"));
    assertThat(JobRun.of("analyze", folder.resolve("out/pulse.yaml")).json().get("infidelity"))
        .isEqualTo(optimised.get("infidelity"));
  }
}
