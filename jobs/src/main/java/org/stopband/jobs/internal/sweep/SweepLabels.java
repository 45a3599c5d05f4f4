package org.stopband.jobs.internal.sweep;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.stopband.files.internal.spectrum.UnitOfTime;
import org.stopband.jobs.internal.document.JobDocument;
import org.stopband.jobs.internal.output.Summary;

/** The words on a sweep's figure. */
final class SweepLabels {
  private static final String OBSERVABLE = "expectation.";

  private final Map<String, String> given;
  private final SweepTable table;

  /** The job's unit of time in brackets, or nothing. */
  private final String timeUnit;

  SweepLabels(JobDocument job, SweepPlan plan, SweepTable table) {
    this.table = table;
    given = plan.labels();
    timeUnit = job.timeUnit().map(unit -> " (" + UnitOfTime.of(unit).symbol + ")").orElse("");
  }

  /** Parameters have no units, except one that is the pulse's duration. */
  String ofParameter(String name) {
    double[] values = table.grid.column(name);
    double[] durations = table.numbers.get("duration");
    boolean isDuration =
        durations != null
            && IntStream.range(0, values.length)
                .noneMatch(
                    point -> Math.abs(values[point] - durations[point]) > 1e-12 * durations[point]);
    return given.getOrDefault(name, isDuration ? name + timeUnit : name);
  }

  String ofColumn(String name) {
    int observable = name.indexOf(OBSERVABLE);
    String usual =
        name.equals("duration")
            ? "Duration τ" + timeUnit
            : observable < 0
                ? name
                : "Expectation of " + name.substring(observable + OBSERVABLE.length());
    return given.getOrDefault("show", table.meaning.labels().getOrDefault(name, usual));
  }

  /** All lines have powers of ten if any needs them. */
  String ofLine(String parameter, double[] values, int line) {
    boolean powers =
        values[line] != 0
            && Arrays.stream(values).anyMatch(value -> Summary.precise(value).contains("e"));
    return ofParameter(parameter)
        + " = "
        + (powers ? withPower(values[line]) : Summary.precise(values[line])).replace('-', '−');
  }

  private static String withPower(double value) {
    int exponent = (int) Math.floor(Math.log10(Math.abs(value)));
    var text = new StringBuilder(Summary.precise(value / Math.pow(10, exponent)) + "×10");
    Integer.toString(exponent)
        .chars()
        .forEach(digit -> text.append("⁻⁰¹²³⁴⁵⁶⁷⁸⁹".charAt("-0123456789".indexOf(digit))));
    return text.toString().replaceFirst("^1×", "");
  }
}
