package org.stopband.grape;

import org.stopband.kernels.Monitor;

/** The state of a run after one iteration of one start, and the monitor that cancels the run. */
record ProgressReport(
    Monitor monitor,
    int start,
    int iteration,
    double totalError,
    double leastError,
    int finishedStarts,
    double fraction,
    double duration) {}
