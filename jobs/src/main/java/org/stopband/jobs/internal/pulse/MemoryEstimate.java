package org.stopband.jobs.internal.pulse;

import java.util.Locale;
import org.stopband.jobs.JobException;
import org.stopband.jobs.internal.DenseLevels;
import org.stopband.jobs.internal.yaml.Entry;
import org.stopband.kernels.Heap;
import org.stopband.kernels.Parallel;

/**
 * What memory depends on.
 *
 * @param onKets whether the job needs only sparse operators and kets
 * @param pulses counts the distinct ones
 */
public record MemoryEstimate(
    double levels,
    boolean onKets,
    double segments,
    double pulses,
    double controls,
    double sources,
    double frequencies) {
  /** One complex matrix, with the headers of its arrays. */
  private double matrix() {
    return 16 * levels * levels + 64;
  }

  /** A sparse one is taken to have ten entries in a row. */
  double operator() {
    return onKets ? 200 * levels : matrix();
  }

  /** Operators, series, two frames per segment, control matrices and the threads' workspaces. */
  public double bytesToAnalyze() {
    if (onKets) {
      // The propagator of the result, and the copies in which it is written.
      return bytesToSimulate(0) + (levels > DenseLevels.MOST ? 0 : 4 * matrix());
    }
    double operators = (8 + pulses + (2 + pulses) * (controls + sources)) * matrix();
    double perSegment = 2 * matrix() + 8 * levels + 16 * (controls + sources) + 100;
    double controlMatrices = (pulses > 1 ? pulses + 4 : 1.5) * sources * frequencies * matrix();
    double workspaces = sources > 0 ? Parallel.threads() * (200 + 80 * sources) * matrix() : 0;
    return operators + segments * perSegment + controlMatrices + workspaces;
  }

  /** The columns of the identity, and the terms of a series on them. */
  double bytesOfLossyPropagator() {
    return 10 * matrix();
  }

  /** Operators and series alone. */
  public double bytesToSimulate(int furtherOperators) {
    // Pulses share their sparse operators.
    double copies = onKets ? 0 : pulses;
    return (8 + copies + (2 + copies) * (controls + sources) + 4 * furtherOperators) * operator()
        + segments * (16 * (controls + sources) + 100);
  }

  /** Adds three torques per segment and the cotangent of the control matrix. */
  public double bytesToDifferentiate() {
    return bytesToAnalyze() + (3 * segments + sources * frequencies) * matrix();
  }

  /** Each running start also keeps about 80 vectors of all amplitudes. */
  public double bytesToOptimize(int starts) {
    int running = Math.min(starts, Parallel.threads());
    double history = 640 * controls * segments;
    // The ket before each segment is kept, and the terms of one series.
    return onKets
        ? bytesToAnalyze() + running * (16 * levels * (segments + 60) + history)
        : running * (bytesToDifferentiate() + history);
  }

  public MemoryEstimate flattenedTo(double allSegments) {
    return new MemoryEstimate(levels, onKets, allSegments, 1, controls, sources, frequencies);
  }

  void require(Entry entry, double bytes, boolean withFilterFunctions) {
    if (!Heap.holds(bytes)) {
      throw refusal(entry, bytes, withFilterFunctions);
    }
  }

  JobException refusal(Entry entry, double bytes, boolean withFilterFunctions) {
    String job =
        withFilterFunctions && !onKets
            ? "a job of %.0f levels, %.0f segments, %.0f noise sources and %.0f frequencies"
            : "a job of %.0f levels and %.0f segments";
    return entry.error(
        Heap.shortfall(
            String.format(Locale.ROOT, job, levels, segments, sources, frequencies),
            bytes,
            "make it smaller"));
  }
}
