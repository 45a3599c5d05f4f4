package org.stopband.jobs;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stopband.files.internal.spectrum.UnitOfTime;
import org.stopband.jobs.internal.expression.Expression;
import org.stopband.jobs.internal.expression.Scope;
import org.stopband.quantum.Complex;

/** Units on numbers and on columns, and what a job's text may mean in another language. */
class UnitsTest {
  private static final String QUBIT =
      "time_unit: us\ndims: [2]\nparameters: {f: 5 MHz, w: 2*pi*f, T: 20 ns}\n";

  @TempDir Path folder;

  /** A tilde ends a line. */
  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text.replace('~', '\n'));
  }

  private JobRun analyze(String text) throws IOException {
    return JobRun.of("analyze", write("job.yaml", text));
  }

  @ParameterizedTest
  @CsvSource({
    "20 ns, us, 0.02",
    "20ns, ns, 20",
    "1/20 ns, us, 50",
    "3 ps, ns, 0.003",
    "1.1 s, ms, 1100",
    "7 µs, s, 7e-6",
    "7 μs, ms, 0.007",
    "5 MHz, ns, 0.005",
    "-2.5e3 Hz, ms, -2.5",
    "0.3 GHz, us, 300",
    "2 kHz*3 ms, ms, 6",
    "(20 ns)^2, ns, 400",
    "4*1 MHz^2, us, 4"
  })
  void aUnitMovesTheDecimalPoint(String text, String unit, double value) {
    assertThat(Expression.parse(text).real(Scope.empty().withTimeUnit(UnitOfTime.of(unit))))
        .isEqualTo(value);
  }

  @ParameterizedTest
  @ValueSource(strings = {"s", "ms", "us", "ns"})
  void aJobInUnitsGivesTheSameInAnyTimeUnit(String unit) throws IOException {
    String job =
        QUBIT.replace("us", unit)
            + "dt: [T]~control: {x: {operator: X/2, amplitude: w}}~target: {gate: Id}";
    JobRun.Done done = analyze(job).set("T=40ns").run();
    assertThat(done.json().get("target_error").doubleValue())
        .isCloseTo(Math.pow(Math.sin(PI / 5), 2), withinPercentage(1e-10));
    assertThat(done.warnings()).doesNotContain("pi");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      dt: [10^3 ns]        | is an exponent
      dt: [10^-3 s]        | is an exponent
      dt: [(1 + 2) ns]     | write *1 ns
      dt: [T ns]           | write *1 ns
      dt: [20*ns]          | as in 1 ns
      dt: [1/(5 mHz)]      | s, ms, us, µs, ns, ps, Hz, kHz, MHz and GHz
      dt: [5j ns]          | needs a real number
      dt: [1e308 s]        | too large
      dt: {duration: T, segments: T}                            | is a plain number
      dt: [T]~control: {x: {operator: X, amplitude: {shape: gaussian, area: 1, width: T/4}}} | is a plain number
      dt: {duration: 0,5, segments: 1}                          | write decimals with a point
      dt: [1,5]~control: {x: {operator: X, amplitude: [1]}}     | 1,5 in dt may have a decimal comma
      dt: [1]~control: {x: {operator: X, amplitude: [0,25]}}    | write 0.25
      dt: [1] // in us                                          | // on line 4
      // a remark: here~dt: [1]                                 | // on line 4
      dt: [1]~control: {x: &x {operator: X}, y: {<<: *x}}       | merge key << on line 5
      """)
  void refuses(String keys, String words) throws IOException {
    analyze(QUBIT + keys).refuses(words);
  }

  @Test
  void aUnitNeedsTheTimeUnitButMaySpellAParameter() throws IOException {
    analyze("dims: [2]~dt: [20 ns]").refuses("needs the job's time_unit");
    assertThat(
            analyze("parameters: {s: 3, ns: 2}~dims: [2]~dt: [2*s + ns]")
                .json()
                .get("duration")
                .doubleValue())
        .isEqualTo(8);
    analyze("{~  // the qubit~  \"dims\": [2], \"dt\": [1]~}").refuses("// on line 2");
  }

  @Test
  void aLimitOnTheClockIsInSeconds() throws IOException {
    String job =
        QUBIT
            + "dt: {duration: 1, segments: T/10 ns}~control: {x: {operator: X}}~target: {gate: X}~optimize: {max_seconds: 1000 ms + 1e8*T}";
    assertThat(
            JobRun.of("optimize", write("job.yaml", job))
                .json()
                .findValue("max_seconds")
                .doubleValue())
        .isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      drift: f*Z/2                                                      | drift
      drift: w*Z/2 + 1 MHz*X                                            | drift
      drift: f^2/(100 MHz)*Z                                            | drift
      control: {x: {operator: X/2, amplitude: f*sin(pi*t/T)}}           | control.x.amplitude
      control: {x: {operator: X/2, amplitude: w*cos(f*t)}}              | control.x.amplitude
      control: {x: {operator: X/2, amplitude: real(w*exp(-i*f*t))}}     | control.x.amplitude
      control: {x: {operator: X/2, amplitude: [5 MHz]}}                 | control.x.amplitude
      control: {x: {operator: X/2, bounds: [-f, f]}}                    | control.x.bounds
      control: {x: {operator: f*X, amplitude: 1}}                       | control.x.amplitude
      control: {x: {operator: X, amplitude: 1, map: f*signal}}          | control.x.amplitude
      control: {x: {operator: X}}~compare: {c: {dt: [T], amplitude: {x: f}}} | compare.c.amplitude.x
      noise: {z: {operator: Z/2, sensitivity: 1 GHz}}                   | noise.z.sensitivity
      noise: {z: {operator: Z/2, spectrum: {quasi_static: 10 kHz}}}     | noise.z.spectrum.quasi_static
      omega: {min: 1 kHz}                                               | omega
      noise: {z: {operator: Z, spectrum: {table: {omega: [1 kHz, f], density: [1, 1]}}}} | noise.z.spectrum.table.omega
      drift: 2*pi*(f + 1 MHz)*Z/2 + w*f/(1 GHz)*X                       |
      drift: Z/T + pi*f*X                                               |
      control: {x: {operator: pi*X, amplitude: f}}                      |
      control: {x: {operator: X/2, amplitude: f, map: 2*pi*signal}}     |
      control: {x: {operator: X/2, amplitude: w*exp(-f*t)*cos(w*t)}}    |
      collapse: {decay: sqrt(10 kHz)*a0}                                |
      """)
  void hertzWithoutPiWarns(String keys, String place) throws IOException {
    String warnings = analyze(QUBIT + "dt: [T]~" + keys).run().warnings();
    if (place == null) {
      assertThat(warnings).doesNotContain("2*pi");
    } else {
      assertThat(warnings).contains("At " + place + ",", "2*pi");
    }
  }

  @Test
  void hertzAreFollowedFromTheCommandLineAndFromASweep() throws IOException {
    String job = QUBIT + "dt: [T]~drift: w*Z";
    assertThat(analyze(job).set("w=3 MHz").run().warnings()).contains("2*pi");
    Path sweep = write("sweep.yaml", job + "~sweep: {command: analyze, over: {w: [1 MHz, 2 MHz]}}");
    assertThat(JobRun.of("sweep", sweep).run().warnings()).contains("2*pi");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      dt: [0,5]                   | 0,5 in dt may have a decimal comma
      dt: [1,5, 2,5]              | for one number write 1.5
      dt: [1]~drift: pi*4 MHz^2*Z | read as (4 MHz)^n
      dt: [1,5,2]                 |
      dt: [0, 5]~subspace: [0,1]  |
      dt: [0,0.5] # [0,5] // <<:  |
      """)
  void warnsOfWhatMayBeMeantOtherwise(String keys, String words) throws IOException {
    String warnings = analyze(QUBIT + keys).run().warnings();
    assertThat(warnings).matches(text -> words == null ? text.isEmpty() : text.contains(words));
  }

  @Test
  void aColumnMustBeInTheUnitsOfTheJob() throws IOException {
    String pulse =
        "dt: {file: p.csv, column: 0}~control: {x: {operator: X/2, amplitude: {file: p.csv, column: 1}}}";
    for (String above :
        List.of("dt (ns),x", "dt_ns,x", "dt,x~ns,rad/us~a,b", "Time unit,ns~dt,x")) {
      write("p.csv", above + "~1,2~1,3");
      analyze(QUBIT + pulse).refuses("these times in ns, but the job's time_unit is µs");
      assertThat(analyze("dims: [2]~" + pulse).json().get("duration").doubleValue()).isEqualTo(2);
    }
    write("p.csv", "dt (us),x (rad/us)~1,2~1,3");
    assertThat(analyze(QUBIT + pulse).run().warnings()).isEmpty();
    write("p.csv", "dt [µs],x (MHz)~1,2~1,3");
    assertThat(analyze(QUBIT + pulse).run().warnings()).contains("2*pi");
    assertThat(analyze(QUBIT + pulse.replace("X/2", "pi*X")).run().warnings()).isEmpty();
    write("p.csv", "dt,x (rad/s)~1,2~1,3");
    assertThat(analyze(QUBIT + pulse).run().warnings()).contains("in rad/s", "never rescaled");
  }

  @Test
  void aTableOfColumnsGetsTheCareOfASpectrumFile() throws IOException {
    String job =
        QUBIT
            + "dt: [1]~noise: {z: {operator: Z, spectrum: {table: {omega: {file: s.csv, column: 0}, density: {file: s.csv, column: 1}}}}}";
    Map.of("f (MHz),S", "as MHz", "omega,S (dBm)", "as dBm", "0,1", "a header or a row")
        .forEach(
            (header, words) ->
                assertThatThrownBy(
                        () -> {
                          write("s.csv", header + "~1.5,2.5~3.5,4.5");
                          analyze(job).run();
                        })
                    .hasMessageContaining(words));
  }

  @Test
  void aSeriesThatStartsWithZeroAndOneIsToldByItsLength() throws IOException {
    write("p.csv", "0,1~0.5,0.25");
    assertThat(
            analyze(
                    "dims: [2]~dt: [1, 1]~control: {x: {operator: X/2, amplitude: {file: p.csv, column: 1}}}~target: {gate: Id}")
                .json()
                .get("target_error")
                .doubleValue())
        .isCloseTo(Math.pow(Math.sin(0.625), 2), withinPercentage(1e-10));
    analyze("dims: [2]~dt: {file: p.csv, column: 1}").refuses("a header or a row");
  }

  /** White noise S on Z/2 for a time τ has the infidelity S τ/8; here S = 0.01/µs. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      -50, -50 | sided: one, density: decibel, reference: 1e-3
      -8, -8   | sided: one, density: log10
      -8, -8   | sided: two, density: log10, reference: 0.5
      """)
  void readsLogarithms(String levels, String keys) throws IOException {
    write("s.csv", "f,y~0," + levels.replace(", ", "~1e11,"));
    String job =
        QUBIT
            + "dt: [1]~noise: {z: {operator: Z/2, spectrum: {file: s.csv, frequency: Hz, %s}}}"
                .formatted(keys);
    assertThat(analyze(job).json().at("/infidelity/total").doubleValue())
        .isCloseTo(0.01 / 8, withinPercentage(1e-3));
  }

  @Test
  void aTraceInVoltsIsNoPowerDensity() throws IOException {
    String job =
        QUBIT
            + "dt: [1]~noise: {z: {operator: Z/2, spectrum: {file: s.csv, frequency: Hz, sided: one}}}";
    write("s.csv", "Y Axis Units,V~DATA~1,0.5~2,0.25");
    assertThat(analyze(job).run().warnings()).contains("the unit V,");
    write("s.csv", "Y Axis Units,V~f,S (V^2/Hz)~1,0.5~2,0.25");
    assertThat(analyze(job).run().warnings()).doesNotContain("the unit V,");
  }

  @Test
  void keysOfAFileAreNeverIgnored() throws IOException {
    write("s.csv", "1,-90~2,-100");
    Files.copy(
        JobRun.PROJECT.resolve("files/src/test/resources/workbooks/sheets.xlsx"),
        folder.resolve("b.xlsx"));
    String job =
        QUBIT + "dt: [1]~noise: {z: {operator: Z/2, spectrum: {file: s.csv, frequency: Hz, %s}}}";
    assertThat(
            analyze(job.formatted("density: phase-noise"))
                .json()
                .at("/infidelity/total")
                .doubleValue())
        .isPositive();
    analyze(job.formatted("density: phase-noise, sided: two")).refuses("cannot be two-sided");
    analyze(job.formatted("density: phase-noise, reference: 2")).refuses("needs density: decibel");
    analyze(job.formatted("density: decibel, sided: one, reference: 1/1 kHz"))
        .refuses("is a plain number");
    analyze(job.formatted("density: decibel")).refuses("'sided' is missing");
    analyze(job.formatted("density: phase-noise, sheet: 1")).refuses("only an .xlsx workbook");
    analyze("dims: [2]~dt: {file: b.xlsx, variable: pulse}").refuses("give a sheet");
    String sheets =
        "dims: [2]~dt: {file: b.xlsx, sheet: pulse, column: dt}~drift: {file: b.xlsx, sheet: Y}";
    assertThat(analyze(sheets).json().at("/propagator/re/1/0").doubleValue())
        .isCloseTo(Math.sin(3), within(1e-14));
  }

  /** The values are those of Python's cmath. */
  @ParameterizedTest
  @CsvSource({
    "asin(1e7j), 0, 16.811242831518264",
    "asin(-1e7j), 0, -16.811242831518264",
    "acos(1e7j), 1.5707963267948966, -16.811242831518264",
    "asin(2 + 0j), 1.5707963267948966, 1.3169578969248166",
    "acos(-2 + 0j), 3.141592653589793, -1.3169578969248166",
    "asin(1e-9j), 0, 1e-9",
    "atan(1e-9j), 0, 1e-9",
    "atan(1e7j), 1.5707963267948966, 1.0000000000000034e-7"
  })
  void inverseFunctionsKeepTheirDigits(String text, double real, double imaginary) {
    Complex value = Expression.parse(text).complex(Scope.empty());
    assertThat(value.real()).isCloseTo(real, within(1e-15));
    assertThat(value.imaginary()).isCloseTo(imaginary, withinPercentage(1e-12));
  }
}
