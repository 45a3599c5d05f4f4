/** Single runs of an open system, with jumps or under continuous measurement. */
@NullMarked
package org.stopband.dynamics.internal.trajectories;

import org.jspecify.annotations.NullMarked;
