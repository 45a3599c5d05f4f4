package org.stopband.jobs.internal.noise;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stopband.jobs.JobException;
import org.stopband.jobs.internal.document.DataFiles;
import org.stopband.jobs.internal.document.Values;
import org.stopband.jobs.internal.expression.Scope;
import org.stopband.jobs.internal.yaml.Entry;
import org.stopband.jobs.internal.yaml.YamlReader;
import org.stopband.jobs.internal.yaml.YamlWriter;
import org.stopband.pulse.Frequencies;
import org.stopband.pulse.Spectrum;

class SpectrumReaderTest {
  private static final Frequencies GRID = Frequencies.linear(0.7, 3, 23);

  @TempDir Path folder;

  @BeforeEach
  void writeTables() throws IOException {
    Files.writeString(folder.resolve("psd.csv"), "f,psd,other\n0.1,40,1\n1,4,1\n1000,0.004,1\n");
    Files.writeString(folder.resolve("indexed.csv"), ",f,psd\n0,1,4\n1,10,0.4\n");
    Files.writeString(folder.resolve("swapped.csv"), "psd,Frequency (Hz)\n4,1\n0.4,10\n");
    Files.writeString(folder.resolve("decibels.csv"), "f,psd\n1,-80\n10,-90\n");
    Files.writeString(folder.resolve("trace.txt"), "0.1\n-0.7\n0.3\n1e-5\n2\n-1\n0.25\n0\n");
  }

  private static SpectrumReader reader(Optional<String> timeUnit) {
    return reader(new DataFiles(), timeUnit);
  }

  private static SpectrumReader reader(DataFiles files, Optional<String> timeUnit) {
    return new SpectrumReader(new Values(Scope.empty().with("level", 3), files), timeUnit);
  }

  private Entry entry(String yaml) throws IOException {
    return YamlReader.read(Files.writeString(folder.resolve("job.yaml"), yaml));
  }

  private Spectrum read(String yaml) throws IOException {
    return reader(Optional.empty()).read(entry(yaml));
  }

  private void assertReads(String yaml, Spectrum expected) throws IOException {
    assertThat(read(yaml).at(GRID)).as(yaml).containsExactly(expected.at(GRID));
  }

  private void assertRefused(String yaml, String... words) {
    assertThatExceptionOfType(JobException.class)
        .isThrownBy(() -> read(yaml))
        .withMessageContaining("job.yaml:1: ")
        .withMessageContainingAll(words);
  }

  @Test
  void eachFormGivesItsSpectrum() throws IOException {
    assertReads("level/omega", Spectrum.powerLaw(3, 1));
    assertReads("{power_law: {amplitude: level, exponent: 0.7}}", Spectrum.powerLaw(3, 0.7));
    assertReads("{lorentzian: {variance: 2, correlation_time: 5}}", Spectrum.lorentzian(2, 5));
    assertReads(
        "{lorentzian: {variance: 2, center: 1, width: 3}}", Spectrum.lorentzianLine(2, 1, 3));
    assertReads("{gaussian: {variance: 2, center: 1, width: 3}}", Spectrum.gaussianLine(2, 1, 3));
    double[] points = {0, 1, 4};
    double[] heights = {2, 1, 0};
    assertReads(
        "{table: {omega: [0, 1, 4], density: [2, 1, 0]}}", Spectrum.tabulated(points, heights));
    assertReads(
        "{autocorrelation: {lags: [0, 1, 4], values: [2, 1, 0], window: 3}}",
        Spectrum.ofAutocorrelation(points, heights, 3));
    assertReads(
        "{trace: {samples: {file: trace.txt}, interval: 0.5, segment_length: 6}}",
        Spectrum.ofTrace(new double[] {0.1, -0.7, 0.3, 1e-5, 2, -1, 0.25, 0}, 0.5, 6));
    assertReads(
        "[{white: 2}, {expression: 1/omega, lines: [{center: 1, width: 0.1}], within: {max: 2}}]",
        Spectrum.white(2).plus(Spectrum.powerLaw(1, 1).within(0, 2)));
    assertThat(read("[{quasi_static: level}, 1]").staticVariance()).isEqualTo(9);
  }

  @Test
  void aFileIsConvertedToOneSidedPowerInTheJobsUnit() throws IOException {
    assertThat(read("{file: psd.csv, frequency: Hz, sided: one}").at(2 * PI * 8))
        .isCloseTo(0.5, withinPercentage(1e-12));
    assertThat(read("{file: psd.csv, frequency: rad/s, sided: two, density: amplitude}").at(8))
        .isCloseTo(0.5, withinPercentage(1e-12));
    assertThat(
            reader(Optional.of("ns"))
                .read(entry("{file: psd.csv, frequency: MHz, sided: one}"))
                .at(2 * PI * 8e-3))
        .isCloseTo(0.5e9, withinPercentage(1e-12));
    assertThat(
            read("{file: indexed.csv, frequency: kHz, sided: one, columns: [f, 2]}")
                .at(2 * PI * 8e3))
        .isCloseTo(0.5, withinPercentage(1e-12));
  }

  @Test
  void aFrequencyOutsideAFileNamesIt() throws IOException {
    Spectrum sum = read("[1, {file: psd.csv, frequency: rad/s, sided: one}]");
    assertThat(sum.maxFrequency()).isEqualTo(1000);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> sum.at(1001))
        .withMessageContainingAll("psd.csv", "0.1 to 1000.0");
    assertThat(read("{file: psd.csv, frequency: rad/s, sided: one, within: {}}").at(1001)).isZero();
    assertRefused(
        "{file: psd.csv, frequency: rad/s, sided: one, within: {max: 1e4}}", "within", "psd.csv");
  }

  @Test
  void anInlinedSpectrumHasTheSameBitsAndNoFile() throws IOException {
    Entry entry =
        entry(
            """
            spectrum:
              - {file: psd.csv, frequency: kHz, sided: two, density: amplitude, within: {max: 2}}
              - trace: {samples: {file: trace.txt}, interval: 1/level}
              - table: {omega: {file: psd.csv, column: f}, density: [1e6, 2e6, 3e6]}
              - level/omega
            """);
    var first = new DataFiles();
    double[] expected = reader(first, Optional.of("us")).read(entry.require("spectrum")).at(GRID);
    assertThat(first.paths())
        .containsExactlyInAnyOrder(folder.resolve("psd.csv"), folder.resolve("trace.txt"));

    String copy = YamlWriter.write(first.inlined(entry.node()));
    var second = new DataFiles();
    assertThat(reader(second, Optional.of("us")).read(entry(copy).require("spectrum")).at(GRID))
        .containsExactly(expected);
    assertThat(second.paths()).isEmpty();
  }

  @Test
  void badInputIsRefusedWithItsPlace() {
    assertRefused("{file: psd.csv}", "'frequency' is missing", "rad/s");
    assertRefused("{file: psd.csv, frequency: Hz}", "'sided' is missing");
    assertRefused("{file: none.csv, frequency: Hz, sided: one}", "none.csv", "no such file");
    assertRefused("{file: trace.txt, frequency: Hz, sided: one}", "trace.txt", "no column 1");
    assertRefused("{file: indexed.csv, frequency: Hz, sided: one}", "add columns");
    assertRefused("{file: swapped.csv, frequency: Hz, sided: one}", "swapped.csv", "add columns");
    assertRefused("{file: psd.csv, frequency: Hz, sided: one, columns: [0]}", "2 columns");
    assertRefused(
        "{file: decibels.csv, frequency: Hz, sided: one, density: amplitude}",
        "decibels.csv",
        "negative");
    assertRefused("{lorenzian: {}}", "did you mean 'lorentzian'");
    assertRefused("{white: 1, sided: two}", "sided", "does not go with white");
    assertRefused("{white: 1, quasi_static: 1}", "as a list");
    assertRefused("{within: {}}", "needs one of");
    assertRefused("[]", "at least one");
    assertRefused("[1, {white: -1}]", "[1].white", "not negative");
    assertRefused("{lorentzian: {variance: 1}}", "correlation_time or width");
    assertRefused(
        "{lorentzian: {variance: 1, correlation_time: 0}}", "correlation_time", "positive");
    assertRefused("{gaussian: {variance: 1, width: 1, centre: 2}}", "did you mean 'center'");
    assertRefused("{white: 1, lines: [{center: 1, width: 0}]}", "lines[0]", "width");
    assertRefused("{autocorrelation: {lags: [0, 1, 2], values: [1, 1, 1]}}", "lag window");
  }
}
