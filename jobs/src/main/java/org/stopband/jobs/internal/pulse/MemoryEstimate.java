package org.stopband.jobs.internal.pulse;

import java.util.Locale;
import org.stopband.jobs.JobException;
import org.stopband.jobs.internal.yaml.Entry;
import org.stopband.kernels.Heap;
import org.stopband.kernels.Parallel;

/** What memory depends on. {@code pulses} counts the distinct ones. */
public record MemoryEstimate(
    double levels,
    double segments,
    double pulses,
    double controls,
    double sources,
    double frequencies) {
  /** One complex matrix, with the headers of its arrays. */
  private double matrix() {
    return 16 * levels * levels + 64;
  }

  /** Operators, series, two frames per segment, control matrices and the threads' workspaces. */
  public double bytesToAnalyze() {
    double operators = (8 + pulses + (2 + pulses) * (controls + sources)) * matrix();
    double perSegment = 2 * matrix() + 8 * levels + 16 * (controls + sources) + 100;
    double controlMatrices = (pulses > 1 ? pulses + 4 : 1.5) * sources * frequencies * matrix();
    double workspaces = sources > 0 ? Parallel.threads() * (200 + 80 * sources) * matrix() : 0;
    return operators + segments * perSegment + controlMatrices + workspaces;
  }

  /** Operators and series alone. */
  public double bytesToSimulate(int furtherOperators) {
    return (8 + pulses + (2 + pulses) * (controls + sources) + 4 * furtherOperators) * matrix()
        + segments * (16 * (controls + sources) + 100);
  }

  /** Adds three torques per segment and the cotangent of the control matrix. */
  public double bytesToDifferentiate() {
    return bytesToAnalyze() + (3 * segments + sources * frequencies) * matrix();
  }

  /** Each running start also keeps about 80 vectors of all amplitudes. */
  public double bytesToOptimize(int starts) {
    return Math.min(starts, Parallel.threads())
        * (bytesToDifferentiate() + 640 * controls * segments);
  }

  public MemoryEstimate flattenedTo(double allSegments) {
    return new MemoryEstimate(levels, allSegments, 1, controls, sources, frequencies);
  }

  void require(Entry entry, double bytes, boolean withFilterFunctions) {
    if (!Heap.holds(bytes)) {
      throw refusal(entry, bytes, withFilterFunctions);
    }
  }

  JobException refusal(Entry entry, double bytes, boolean withFilterFunctions) {
    String job =
        withFilterFunctions
            ? "a job of %.0f levels, %.0f segments, %.0f noise sources and %.0f frequencies"
            : "a job of %.0f levels and %.0f segments";
    return entry.error(
        Heap.shortfall(
            String.format(Locale.ROOT, job, levels, segments, sources, frequencies),
            bytes,
            "make it smaller"));
  }
}
