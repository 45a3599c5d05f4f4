/** Pulses placed on the subsystems of a register. */
@NullMarked
package org.stopband.pulse.internal.register;

import org.jspecify.annotations.NullMarked;
