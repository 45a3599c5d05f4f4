package org.stopband.grape.internal.run;

import org.stopband.kernels.Monitor;

/** The state of a run after one iteration of one start, and the monitor that cancels the run. */
public record ProgressReport(
    Monitor monitor,
    int start,
    int iteration,
    double totalError,
    double leastError,
    int finishedStarts,
    double fraction,
    double duration) {}
