/** Sweeps: running each point, the journal of finished ones, and the table and figure of all. */
@NullMarked
package org.stopband.jobs.internal.sweep;

import org.jspecify.annotations.NullMarked;
