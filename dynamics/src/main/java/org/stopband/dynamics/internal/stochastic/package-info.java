/** Single runs of an open system, with jumps or under continuous measurement. Not public API. */
@NullMarked
package org.stopband.dynamics.internal.stochastic;

import org.jspecify.annotations.NullMarked;
