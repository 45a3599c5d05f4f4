package org.stopband.jobs.internal.command;

import java.nio.file.Path;
import java.util.Collection;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.stopband.dynamics.Progress;

/**
 * The options of one run.
 *
 * @param folder where a run may keep its work files, or null if nothing is written
 * @param extras the further quantities of {@code --with}
 * @param master Spark's, or null for this process
 */
public record Request(
    @Nullable Path folder,
    Set<String> extras,
    boolean resume,
    @Nullable String master,
    Consumer<Progress> listener) {
  /** A run that writes nothing. */
  public Request(Collection<String> extras, Consumer<Progress> listener) {
    this(null, Set.copyOf(extras), false, null, listener);
  }
}
