/** Scales, their ticks, and the frame that carries them. */
@NullMarked
package org.stopband.plotting.internal.axis;

import org.jspecify.annotations.NullMarked;
