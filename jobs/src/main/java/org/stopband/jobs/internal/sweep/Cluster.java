package org.stopband.jobs.internal.sweep;

import java.io.IOException;
import java.nio.file.Path;

/**
 * Runs points on other machines. The {@code cluster} module provides it, through {@code
 * ServiceLoader}.
 */
public interface Cluster {
  /** Where points go as they finish. Any thread may call it. */
  interface Receiver {
    void accept(PointLine line);

    /** Lets the listener show that time passes, and cancel. */
    void tick();

    boolean isCancelled();
  }

  /**
   * Returns when every point has been received, or the sweep is cancelled.
   *
   * @param log the file for the cluster's own messages
   * @throws org.stopband.jobs.JobException if the master is not valid or does not answer
   * @throws IOException if the cluster fails later
   */
  void run(String master, Bundle bundle, int[] points, Receiver receiver, Path log)
      throws IOException;
}
